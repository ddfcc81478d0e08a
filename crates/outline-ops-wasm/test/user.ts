// A user of the playground, and the files that she has.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { after, test } from "node:test";

import { type Font, create } from "fontkit";
import type { Page } from "playwright-core";

import type { launch } from "../scripts/browser.js";
import { TESTDATA } from "../scripts/places.js";

// The two binaries are testdata's sources through fontmake, with their overlaps kept.
export const TTF = join(TESTDATA, "Sample-Variable.ttf");
export const OTF = join(TESTDATA, "Sample-Regular.otf");
export const SAMPLE_UFO = join(TESTDATA, "Sample-Regular.ufo");

export const scratch = mkdtempSync(join(tmpdir(), "playground-"));
after(() => rmSync(scratch, { recursive: true }));

/** A glyph of a binary as another program reads it. */
export function written(bytes: Buffer, character: string, wght?: number) {
  const font = create(bytes) as Font;
  const glyph = (wght ? font.getVariation({ wght }) : font).glyphForCodePoint(character.codePointAt(0) ?? 0);
  return { path: glyph.path.toSVG(), advance: glyph.advanceWidth };
}

/** Runs in the page. */
function areNear([a, b, distance]: readonly [string, string, number]): boolean {
  const context = document.createElement("canvas").getContext("2d");
  const covers = (from: string, to: string) => {
    const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
    path.setAttribute("d", from);
    const [length, other] = [path.getTotalLength(), new Path2D(to)];
    const samples = Array.from({ length: 400 }, (_, index) => path.getPointAtLength((length * index) / 400));
    return length > 0 && samples.every(({ x, y }) => context?.isPointInStroke(other, x, y));
  };
  Object.assign(context ?? {}, { lineWidth: 2 * distance, lineJoin: "round" });
  return covers(a, b) && covers(b, a);
}

/** What a user does. */
export function user(page: Page) {
  const drawn = () => page.evaluate(() => new Promise(requestAnimationFrame));
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  /** Where a position in font units is on the screen. */
  const pixel = async (x: number, y: number) => {
    await drawn();
    return page.evaluate(
      (at): [number, number] => {
        const matrix = document.querySelector<SVGGElement>("#drawing")?.getScreenCTM() ?? undefined;
        const { x, y } = new DOMPoint(...at).matrixTransform(matrix);
        return [x, y];
      },
      [x, y] as const,
    );
  };
  const sees = (id: string, text: string | RegExp) => {
    const hasText = typeof text === "string" ? new RegExp(`^${text}$`) : text;
    return page.locator(`#${id}`, { hasText }).waitFor();
  };
  return {
    button,
    sees,
    key: (name: string) => page.keyboard.press(name),
    async load(path: string) {
      await page.locator("#picker").setInputFiles(path);
      await sees("font-name", basename(path));
    },
    /** Drops files or folders as the system's file manager does. */
    async dropPaths(...files: string[]) {
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files, dragOperationsMask: 1 };
      for (const type of ["dragEnter", "dragOver", "drop"] as const) {
        await session.send("Input.dispatchDragEvent", { type, x: 500, y: 300, data });
      }
    },
    async pick(name: string) {
      await page.getByLabel("Find a glyph").fill(name);
      await page.keyboard.press("Enter");
      await sees("glyph-name", name);
    },
    /** The path data of one of the canvas's paths. */
    async path(kind: string) {
      await drawn();
      return (await page.locator(`#drawing .${kind}`).getAttribute("d")) ?? "";
    },
    /** Whether every place on either path lies within a distance of the other. */
    areNear: (a: string, b: string, distance: number) => page.evaluate(areNear, [a, b, distance] as const),
    async drop(name: string, text: string) {
      const dataTransfer = await page.evaluateHandle(
        (file) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([file.text], file.name));
          return transfer;
        },
        { name, text },
      );
      await page.dispatchEvent("main", "drop", { dataTransfer });
    },
    async click(x: number, y: number, clickCount = 1) {
      await page.mouse.click(...(await pixel(x, y)), { clickCount });
    },
    async drag(x: number, y: number, toX: number, toY: number) {
      await page.mouse.move(...(await pixel(x, y)));
      await page.mouse.down();
      await page.mouse.move(...(await pixel(toX, toY)), { steps: 2 });
      await page.mouse.up();
    },
    async apply(operation: string) {
      await button(operation).click();
      await button("Apply").click();
    },
    async download(extension: string) {
      const [file] = await Promise.all([page.waitForEvent("download"), button(extension).click()]);
      return Object.assign(readFileSync(await file.path()), { name: file.suggestedFilename() });
    },
  };
}

/** A glyph of one contour, whose points are `x,y` or `x,y,type` with blanks between them. */
export function glif(points: string): string {
  const point = (text: string) => {
    const [x = "", y = "", type] = text.split(",");
    return `<point x="${x}" y="${y}"${type ? ` type="${type}"` : ""}/>`;
  };
  const contour = `<contour>${points.split(" ").map(point).join("")}</contour>`;
  return `<glyph name="a" format="2"><advance width="600"/><outline>${contour}</outline></glyph>`;
}

/** Gives the function that adds a test, which gets a fresh page and may leave no error on it. */
export function scenarios(browser: Awaited<ReturnType<typeof launch>>) {
  after(() => browser.close());
  return (name: string, steps: (me: ReturnType<typeof user>, page: Page) => Promise<void>) => {
    test(name, async () => {
      const { page, errors } = await browser.open();
      await steps(user(page), page).finally(() => page.context().close());
      assert.deepEqual(errors, []);
    });
  };
}
