// The playground with the keyboard alone, in a narrow window, and in Firefox.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { launch } from "../scripts/browser.js";
import { glifContours, places } from "./shapes.js";
import { TTF, scenarios, written } from "./user.js";

const [inChromium, inFirefox] = [scenarios(await launch()), scenarios(await launch("firefox"))];

inChromium("the keyboard finds a glyph, moves a point, applies an operation and downloads", async (me, page) => {
  const tabTo = async (name: string, key = "Tab") => {
    const focused = () => page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent);
    for (let stops = 0; (await focused()) !== name; stops++) {
      assert.ok(stops < 60, `${name} cannot be reached`);
      await me.key(key);
    }
  };
  await tabTo("Find a glyph");
  await page.keyboard.type("U+002B\n");
  await me.sees("glyph-name", "plus");
  for (const key of ["n", "Shift+ArrowLeft"]) await me.key(key);
  await me.sees("selected", "50, 303");
  await me.key("Escape");
  await tabTo("Remove overlap");
  await me.key("Enter");
  await page.locator(".outline.preview").waitFor({ state: "attached" });
  await tabTo("Apply");
  await me.key("Enter");
  await tabTo(".glif", "Shift+Tab");
  const [file] = await Promise.all([page.waitForEvent("download"), me.key("Enter")]);
  const points = places(glifContours(readFileSync(await file.path(), "utf8")));
  assert.ok(points.length === 12 && points.includes("50,303"));
});

inChromium("a narrow window does not scroll sideways, and small labels have contrast", async (me, page) => {
  await page.setViewportSize({ width: 400, height: 800 });
  await me.button("Stroke").click();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 400);
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    const colours = await page.evaluate(() => [
      getComputedStyle(document.body).backgroundColor,
      ...[...document.querySelectorAll("h2, dt, aside p, #glyphs span")].map((own) => getComputedStyle(own).color),
    ]);
    const [ground = 0, ...labels] = colours.map(luminance);
    // What WCAG asks of small text.
    assert.ok(labels.every((own) => (Math.max(own, ground) + 0.05) / (Math.min(own, ground) + 0.05) >= 4.5));
  }
});

function luminance(colour: string): number {
  const linear = (own: number) => (own <= 0.04045 ? own / 12.92 : ((own + 0.055) / 1.055) ** 2.4);
  const [red = 0, green = 0, blue = 0] = (colour.match(/\d+/g) ?? []).map((own) => linear(Number(own) / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

inFirefox("in Firefox a font is edited, freed of overlaps, kept and downloaded", async (me, page) => {
  await me.load(TTF);
  await me.apply("Embolden");
  await me.button("Remove overlaps in the font").click();
  await me.sees("summary", /glyphs changed/);
  // Firefox tells Playwright of no download, so the file is taken on its way out.
  await page.evaluate(() => {
    URL.createObjectURL = (file) => {
      void (file as Blob).arrayBuffer().then((bytes) => (document.title = new Uint8Array(bytes).join()));
      return "#";
    };
    HTMLAnchorElement.prototype.click = () => undefined;
  });
  await me.button("Font").click();
  await page.waitForFunction(() => document.title.includes(","));
  const font = Buffer.from((await page.title()).split(",").map(Number));
  await page.reload();
  await me.sees("message", /are back/);
  await me.pick("eacute");
  await page.getByRole("slider", { name: "wght" }).fill("550");
  assert.ok(await me.areNear(await me.path("ink"), written(font, "é", 550).path, 1.5));
  assert.equal(written(font, "é").advance, written(readFileSync(TTF), "é").advance + 24);
});
