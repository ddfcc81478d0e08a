// Whole fonts in the playground: opening, cleaning, downloading and keeping them.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { unzipSync, zipSync } from "fflate";

import { launch } from "../scripts/browser.js";
import { TESTDATA } from "../scripts/places.js";
import { sourcesOf } from "../scripts/sources.js";
import { glifContours, places } from "./shapes.js";
import { OTF, SAMPLE_UFO, TTF, scenarios, scratch, written } from "./user.js";

const scenario = scenarios(await launch());

const filesOf = (path: string) => Object.fromEntries(sourcesOf(path).map((own) => [own.path, own.bytes]));
const textOf = (bytes?: Uint8Array) => new TextDecoder().decode(bytes);

/** The sample family, with a glyph `nested` that holds eacute, moved by 30 and 50. */
function familyFolder(): string {
  const folder = join(scratch, "Family");
  for (const name of ["Sample.designspace", "Sample-Regular.ufo", "Sample-Bold.ufo"]) {
    cpSync(join(TESTDATA, name), join(folder, name), { recursive: true });
    if (!name.endsWith(".ufo")) continue;
    const part = '<outline><component base="eacute" xOffset="30" yOffset="50"/></outline>';
    const contents = join(folder, name, "glyphs/contents.plist");
    writeFileSync(join(contents, "../nested.glif"), `<glyph name="nested" format="2"><advance width="700"/>${part}</glyph>`);
    writeFileSync(contents, readFileSync(contents, "utf8").replace("<dict>", "<dict><key>nested</key><string>nested.glif</string>"));
  }
  return folder;
}

/** The points of a glyph in a UFO whose components are only moved. */
function resolved(files: Record<string, Uint8Array>, ufo: string, name: string): { x: number; y: number }[] {
  const text = textOf(files[`Family/${ufo}/glyphs/${name}.glif`]);
  const parts = [...text.matchAll(/<component base="(\w+)"[^>]*>/g)].flatMap(([tag, base = ""]) => {
    const offset = (axis: string) => Number(new RegExp(`${axis}Offset="(.*?)"`).exec(tag)?.[1] ?? 0);
    return resolved(files, ufo, base).map(({ x, y }) => ({ x: x + offset("x"), y: y + offset("y") }));
  });
  return [...glifContours(text).flat(), ...parts];
}

scenario("a dropped family is drawn and counted as it is written, with nested composites", async (me, page) => {
  const folder = familyFolder();
  await me.dropPaths(folder);
  await me.sees("font-name", "Family/Sample.designspace");
  await me.apply("Embolden");
  await me.pick("nested");
  const archive = await me.download("Font");
  const [before, after] = [filesOf(folder), unzipSync(archive)];
  assert.equal(archive.name, "Family.zip");
  assert.deepEqual(Object.keys(after).sort(), Object.keys(before).sort());
  const changed = Object.keys(after).filter((path) => textOf(after[path]) !== textOf(before[path]));
  assert.deepEqual(new Set(changed.map((path) => path.replace(/.*\//, ""))), new Set(["e.glif", "eacute.glif", "nested.glif"]));

  const [regular = [], bold = []] = ["Sample-Regular.ufo", "Sample-Bold.ufo"].map((ufo) => resolved(after, ufo, "nested"));
  await me.sees("point-count", new RegExp(`${regular.length}$`));
  for (const [weight, share] of [[400, 0], [475, 0.25], [700, 1]] as const) {
    await page.getByRole("slider", { name: "Weight" }).fill(String(weight));
    const blend = (a: number, b = a) => (a + share * (b - a)).toFixed(2);
    const expected = regular.map(({ x, y }, index) => `${blend(x, bold[index]?.x)},${blend(y, bold[index]?.y)}`);
    const drawn = [...(await me.path("ink")).matchAll(/(-?[\d.]+),(-?[\d.]+)/g)];
    assert.deepEqual(new Set(drawn.map(([, x, y]) => `${blend(Number(x))},${blend(Number(y))}`)), new Set(expected));
  }
});

scenario("a UFO's findings lead to their places, and cleaning it is one step", async (me, page) => {
  await me.dropPaths(SAMPLE_UFO);
  await me.sees("font-name", "Sample-Regular.ufo");
  await me.button("Check the font").click();
  await me.sees("summary", /findings in 2\d glyphs/);
  await page.getByText(/^overlap \(/).click();
  await page.locator("#results details[open] button", { hasText: "plus" }).first().click();
  await me.sees("glyph-name", "plus");
  await page.locator("#canvas .finding.chosen").waitFor({ state: "attached" });

  await me.button("Clean the font").click();
  await me.sees("summary", /glyphs changed/);
  await me.sees("point-count", "8 → 12");
  const plus = textOf(unzipSync(await me.download("Font"))["Sample-Regular.ufo/glyphs/plus.glif"]);
  assert.ok(places(glifContours(plus)).includes("253,303"));
  await me.button("Undo").click();
  const undone = unzipSync(await me.download("Font"));
  for (const [path, bytes] of Object.entries(filesOf(SAMPLE_UFO))) assert.equal(textOf(undone[path]), textOf(bytes));
});

scenario("a variable TTF loses its overlaps, and is drawn as it is written", async (me, page) => {
  await me.load(TTF);
  await page.evaluate(() => {
    const bar = document.querySelector("progress");
    if (bar) new MutationObserver(() => (document.title = String(bar.value))).observe(bar, { attributes: true });
  });
  await me.button("Remove overlaps in the font").click();
  await me.sees("summary", /glyphs changed/);
  assert.equal(await page.title(), "100");
  const font = await me.download("Font");
  assert.equal(font.name, "Sample-Variable.ttf");
  for (const [name, character] of [["e", "e"], ["oslash", "ø"], ["A", "A"]] as const) {
    await me.pick(name);
    for (const weight of [400, 610]) {
      await page.getByRole("slider", { name: "wght" }).fill(String(weight));
      assert.ok(await me.areNear(await me.path("ink"), written(font, character, weight).path, 1.5), `${name} ${weight}`);
    }
  }
  assert.equal(written(font, "+").path.match(/M/g)?.length, 1);
});

scenario("other formats come back as they came", async (me) => {
  const [ufoz, bundle] = [join(scratch, "Packed.ufoz"), join(scratch, "Tiny.glyphspackage")];
  writeFileSync(ufoz, zipSync(filesOf(SAMPLE_UFO)));
  const bars = ["(0,40,l),(90,40,l),(90,60,l),(0,60,l)", "(40,0,l),(60,0,l),(60,90,l),(40,90,l)"];
  const shapes = bars.map((nodes) => `{closed = 1; nodes = (${nodes});}`).join(",");
  mkdirSync(join(bundle, "glyphs"), { recursive: true });
  writeFileSync(join(bundle, "fontinfo.plist"), "{.formatVersion = 3; fontMaster = ({id = m;}); unitsPerEm = 1000;}");
  writeFileSync(join(bundle, "glyphs/plus.glyph"), `{glyphname = plus; layers = ({layerId = m; shapes = (${shapes}); width = 99;});}`);
  const isMerged: [string, (bytes: Buffer) => boolean][] = [
    [OTF, (bytes) => written(bytes, "+").path.match(/M/g)?.length === 1],
    [ufoz, (bytes) => glifContours(textOf(unzipSync(bytes)["Sample-Regular.ufo/glyphs/plus.glif"])).length === 1],
    [bundle, (bytes) => textOf(unzipSync(bytes)["Tiny.glyphspackage/glyphs/plus.glyph"]).includes("(60,40,l)")],
    [join(TESTDATA, "Sample.glyphs"), (bytes) => String(bytes).includes("(320,290,l)")],
  ];
  for (const [path, holds] of isMerged) {
    await me.dropPaths(path);
    await me.sees("font-name", path.replace(/.*[\\/]/, ""));
    await me.button("Remove overlaps in the font").click();
    await me.sees("summary", /changed/);
    assert.ok(holds(await me.download("Font")), path);
  }
});

scenario("edits come back after a reload, and a second tab warns that it cannot keep them", async (me, page) => {
  await me.load(TTF);
  await me.apply("Embolden");
  await me.pick("plus");
  await me.apply("Remove overlap");
  const before = await me.download("Font");
  await page.reload();
  await me.sees("message", /edits to 3 glyphs are back/);
  assert.ok(before.equals(await me.download("Font")));
  assert.ok(!before.equals(readFileSync(TTF)));

  const other = await page.context().newPage();
  await other.goto(page.url());
  for (const name of ["Offset", "Apply"]) await other.getByRole("button", { name, exact: true }).click();
  const [warning] = await Promise.all([other.waitForEvent("dialog"), other.close({ runBeforeUnload: true })]);
  assert.equal(warning.type(), "beforeunload");
  await warning.accept();
});

scenario("of 20,000 glyphs only those in view have cells, and a search finds any", async (me, page) => {
  const shape = "shapes = ({closed = 1; nodes = ((0,0,l),(90,0,l),(90,700,l),(0,700,l));})";
  const glyph = (_: unknown, index: number) =>
    `{glyphname = g${index}; unicode = ${0x4e00 + index}; layers = ({layerId = m; ${shape}; width = 99;});}`;
  const glyphs = Array.from({ length: 20_000 }, glyph).join(",");
  await me.drop("Many.glyphs", `{.formatVersion = 3; fontMaster = ({id = m;}); glyphs = (${glyphs});}`);
  await me.sees("font-name", "Many.glyphs");
  await page.locator("#glyphs").evaluate((list) => (list.scrollTop = list.scrollHeight));
  await me.button("g19999").click();
  await me.sees("glyph-name", "g19999");
  assert.ok((await page.locator("#glyphs button").count()) < 100);
  await page.getByLabel("Find a glyph").fill("U+4E10");
  assert.deepEqual(await page.locator("#glyphs button").allInnerTexts(), ["g16"]);
  await page.getByLabel("Find a glyph").fill("<none>");
  await me.sees("no-glyph", "No glyph matches “<none>”");
});
