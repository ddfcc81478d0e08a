// Drives the playground in Chromium, and reads what it downloads.
// The two binary fonts are testdata's sources through fontmake, with their overlaps kept.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";

import type { Page } from "playwright-core";

import { FontFile } from "../playground/font-file.js";
import { launch } from "../scripts/browser.js";
import { SAMPLE_UFO } from "../scripts/places.js";
import { area, glifContours, places, rectangle } from "./shapes.js";

const TTF = join(SAMPLE_UFO, "../Sample-Variable.ttf");
const OTF = join(SAMPLE_UFO, "../Sample-Regular.otf");

const browser = await launch();
after(() => browser.close());

/** What a user does. */
function user(page: Page) {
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
    return page.locator(`#${id}`, { hasText }).waitFor({ timeout: 15_000 });
  };
  return {
    button,
    sees,
    key: (name: string) => page.keyboard.press(name),
    async load(path: string) {
      await page.locator("#picker").setInputFiles(path);
      await sees("font-name", path.replace(/.*\//, ""));
    },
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
      return readFileSync(await file.path());
    },
  };
}

/** A glyph of one contour, whose points are `x,y` or `x,y,type` with blanks between them. */
function glif(points: string): string {
  const point = (text: string) => {
    const [x = "", y = "", type] = text.split(",");
    return `<point x="${x}" y="${y}"${type ? ` type="${type}"` : ""}/>`;
  };
  const contour = `<contour>${points.split(" ").map(point).join("")}</contour>`;
  return `<glyph name="a" format="2"><advance width="600"/><outline>${contour}</outline></glyph>`;
}

function scenario(name: string, steps: (me: ReturnType<typeof user>, page: Page) => Promise<void>) {
  test(name, async () => {
    const { page, errors } = await browser.open();
    await steps(user(page), page);
    await page.close();
    assert.deepEqual(errors, []);
  });
}

scenario(
  "a TTF loses a point and an overlap, is offset, undone and downloaded",
  async (me, page) => {
    await me.load(TTF);
    await page.getByLabel("Drift").fill("100");
    await me.button("plus").click();
    await me.sees("point-count", "8");
    // The bar is 460 by 74 and becomes a triangle, whose slope cuts the stem at two places.
    await me.click(520, 377);
    await me.sees("selected", "520, 377");
    await me.key("Delete");
    await me.sees("point-count", "8 → 7");
    await me.apply("Remove overlap");
    await me.sees("contour-count", "2 → 1");
    const merged = glifContours(String(await me.download(".glif")));
    const expected =
      "60,303 253,303 253,110 327,110 327,303 520,303 327,334 327,570 253,570 253,346";
    assert.deepEqual(places(merged), [...expected.split(" "), "60,377"].sort());

    await me.button("Offset").click();
    await page.getByRole("slider", { name: "Distance" }).fill("15");
    await me.button("Apply").click();
    const grown = places(glifContours(String(await me.download(".glif"))));
    for (const corner of ["238,95", "342,95", "238,585", "342,585", "45,288"]) {
      assert.ok(grown.includes(corner), corner);
    }

    await me.button("Undo").click();
    assert.deepEqual(glifContours(String(await me.download(".glif"))), merged);
    const font = await FontFile.open([{ name: "new.ttf", bytes: await me.download(".ttf") }]);
    const [regular, bold] = font.read(font.glyphOf("+"));
    assert.deepEqual(places(regular?.contours ?? []), places(merged));
    assert.deepEqual(
      bold?.contours.map(({ length }) => length),
      [11],
    );
  },
);

scenario("a dropped .glif comes back with only its moved point changed", async (me) => {
  const text = readFileSync(join(SAMPLE_UFO, "glyphs/H_.glif"), "utf8");
  await me.drop("H_.glif", text);
  await me.sees("font-name", "H_.glif");
  await me.drag(82, 0, 52, 0);
  await me.key("Shift+ArrowDown");
  await me.sees("moved", "31.62");
  assert.equal(String(await me.download(".glif")), text.replace('x="82" y="0"', 'x="52" y="-10"'));
  await me.key("Control+z");
  await me.key("Control+z");
  assert.equal(String(await me.download(".glif")), text);
});

scenario("an OTF's contours are subtracted, cut and given a point", async (me) => {
  await me.load(OTF);
  await me.button("plus").click();
  await me.click(290, 570, 2);
  await me.sees("selected", "4 points");
  await me.button("Combine").click();
  await me.button("Subtract").click();
  await me.key("Enter");
  await me.key("k");
  await me.drag(100, 250, 100, 450);
  await me.key("p");
  await me.click(400, 303);
  const contours = glifContours(String(await me.download(".glif")));
  const bars = [
    [60, 100],
    [100, 253],
    [327, 520],
  ] as const;
  const expected = bars.map(([left, right]) => rectangle(left, 303, right, 377));
  assert.deepEqual(places(contours), [...places(expected), "400,303"].sort());
  assert.equal(area(contours), area(expected));
  assert.equal(await me.button(".ttf").count(), 0);
});

scenario(
  "every operation has a preview on the sample, and cancelling leaves it",
  async (me, page) => {
    await me.sees("glyph-name", "e");
    await me.click(286, 522);
    for (const heading of await page.locator("section > .heading").all()) {
      await heading.click();
      await me.sees("operations .remarks", /Within|Nothing to change|overlap/);
    }
    await me.key("Escape");
    await me.sees("point-count", "34");
    assert.ok(await me.button("Undo").isDisabled());
  },
);

scenario("only the selected curve is balanced", async (me) => {
  const arch = "500,0,line 500,114 406,200 300,200,curve 194,200 100,114 100,0,curve";
  await me.drop("arch.glif", glif(arch));
  await me.sees("font-name", "arch.glif");
  await me.click(500, 114);
  await me.apply("Balance");
  const balanced = ["100,0", "100,114", "194,200", "300,200", "410,200", "500,0", "500,110"];
  assert.deepEqual(places(glifContours(String(await me.download(".glif")))), balanced);
});

scenario("a trace is redrawn", async (me) => {
  const trace = "3,0 150,0 298,0 300,2 300,98 298,100 2,100 0,98 0,3";
  await me.drop("trace.glif", glif(trace.replace(/\S+/g, "$&,line")));
  await me.sees("point-count", "9");
  await me.apply("Redraw");
  const redrawn = glifContours(String(await me.download(".glif")));
  assert.deepEqual(places(redrawn), places([rectangle(0, 0, 300, 100)]));
});

scenario("a file that is no font is refused, and the glyph stays", async (me) => {
  await me.drop("broken.ttf", "not a font");
  await me.sees("message", /broken\.ttf/);
  await me.drop("a.glif", '<glyph name="a" format="2"><outline>');
  await me.sees("message", /a\.glif/);
  await me.apply("Remove overlap");
  await me.sees("glyph-name", "e");
});
