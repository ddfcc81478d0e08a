// The commands that work on every glyph, and the list of what they found.

import { attemptInBackground } from "./background.js";
import { byId, html, onClick, plural } from "./dom.js";
import type { Editor } from "./editor.js";
import type { Outcome, Remark, Report } from "./font-file.js";
import { remarkButton } from "./remarks.js";

/** By the id of its button: the name of each command in Rust, and what it is doing. */
const COMMANDS = {
  "check-font": ["check", "Checking the font"],
  "clean-font": ["clean", "Cleaning the font"],
  "merge-font": ["remove_overlap", "Removing overlaps"],
} as const;
/** A large font has tens of thousands of findings, so they are listed this many at a time. */
const PAGE = 100;
const RANKS = { error: 0, warning: 1, advice: 3 };

/** `leave` comes before the editor turns to another glyph, or changes the font. */
export function offerWholeFont(editor: Editor, leave: () => void): void {
  const results = byId("results", HTMLElement);
  let listedFor = editor.typeface;
  for (const [id, [name, title]] of Object.entries(COMMANDS)) {
    const run = async () => {
      leave();
      const options = { ...editor.settings, drop_hints: byId("drop-hints", HTMLInputElement).checked };
      const outcome = await attemptInBackground(editor, title, { attempt_on_all: [{ [name]: {} }, options] });
      if (!outcome) return;
      editor.commit(outcome.changes);
      const summary = html("p", { id: "summary" }, summaryOf(outcome, name === "check", editor));
      const warnings = outcome.warnings.map((text) => html("p", { class: "found" }, text));
      results.replaceChildren(summary, ...warnings, ...groups(editor, outcome.reports, leave));
      listedFor = editor.typeface;
    };
    onClick(id, () => void editor.guard(run));
  }
  editor.watch(() => {
    if (editor.typeface !== listedFor) results.replaceChildren();
  });
}

function summaryOf({ reports }: Outcome, isCheck: boolean, editor: Editor): string {
  const all = plural(editor.typeface.font.glyphs.length, "glyph");
  const having = (status: Report["status"]) => reports.filter((own) => own.status === status);
  const findings = reports.flatMap(({ remarks }) => remarks).filter(({ severity, at }) => severity && at);
  const farthest = having("changed").reduce((most, own) => Math.max(most, own.distance), 0);
  const parts = [isCheck ? `${plural(findings.length, "finding")} in ${all}` : `${having("changed").length} of ${all} changed`];
  if (farthest > 0) parts.push(`all are within ${farthest} units of their true shapes`);
  if (having("skipped").length > 0) parts.push(`${having("skipped").length} stay for their hints`);
  if (having("failed").length > 0) parts.push(`${having("failed").length} failed and stay as they were`);
  return `${parts.join("; ")}.`;
}

/** One folded list for each kind, the gravest first. */
function groups(editor: Editor, reports: Report[], leave: () => void): HTMLElement[] {
  const kinds = new Map<string, [number, Remark][]>();
  const all = reports.flatMap(({ glyph, remarks }) => remarks.map((own): [number, Remark] => [glyph, own]));
  // Notes matter more than advice.
  const rank = ([, { severity }]: [number, Remark]) => (severity ? RANKS[severity] : 2);
  for (const entry of all.sort((a, b) => rank(a) - rank(b))) {
    const { kind } = entry[1];
    if (!kinds.get(kind)?.push(entry)) kinds.set(kind, [entry]);
  }
  return [...kinds].map(([kind, entries]) => {
    const [list, more] = [html("ul", { class: "remarks" }), html("button", {}, "Show more")];
    const extend = () => {
      const next = entries.slice(list.children.length, list.children.length + PAGE);
      list.append(...next.map(([glyph, own]) => html("li", {}, remarkButton(editor, glyph, own, leave))));
      more.hidden = list.children.length === entries.length;
    };
    more.addEventListener("click", extend);
    extend();
    return html("details", {}, html("summary", {}, `${kind} (${entries.length})`), list, more);
  });
}
