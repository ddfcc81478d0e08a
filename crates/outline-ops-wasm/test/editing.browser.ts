// Editing one glyph in the playground, and what is then downloaded.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { launch } from "../scripts/browser.js";
import { TESTDATA } from "../scripts/places.js";
import { area, glifContours, places, rectangle } from "./shapes.js";
import { OTF, SAMPLE_UFO, TTF, glif, scenarios, written } from "./user.js";

const scenario = scenarios(await launch());

scenario(
  "a TTF loses a point and an overlap, is offset, undone and downloaded",
  async (me, page) => {
    await me.load(TTF);
    await page.locator("#drift").fill("100");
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
    const font = await me.download("Font");
    assert.ok(await me.areNear(written(font, "+").path, await me.path("ink"), 0.5));
    assert.equal(written(font, "+", 700).path.match(/[ML]/g)?.length, 11);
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
  assert.ok(await me.areNear(written(await me.download("Font"), "+").path, await me.path("ink"), 0.5));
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

const SQUARE = "0,0,line 100,0,line 100,100,line 0,100,line";
const twoContours = (first: string, second: string) =>
  glif(first).replace("</contour>", `</contour>${/<contour>.*<\/contour>/.exec(glif(second))?.[0] ?? ""}`);

scenario("a union that would drift is left out whole, and a drift of 0 is no default", async (me, page) => {
  await me.load(TTF);
  await me.pick("e");
  const before = await me.path("outline");
  await page.locator("#drift").fill("0");
  await me.button("Combine").click();
  await me.sees("operations .remarks", /Drift must be a positive number/);
  await page.locator("#drift").fill("0.01");
  await me.sees("operations .remarks", /left out|stay/);
  assert.ok(await me.button("Apply").isDisabled());
  assert.equal(await me.path("outline"), before);
  await page.locator("#drift").fill("100");
  await me.button("Apply").click();
  assert.notEqual(await me.path("outline"), before);
});

scenario("an open operand stays", async (me) => {
  await me.drop("open.glif", twoContours(SQUARE, "50,-50,move 50,150,line"));
  await me.sees("font-name", "open.glif");
  await me.button("Combine").click();
  await me.sees("operations .remarks", /open contour/);
  assert.equal(glifContours(String(await me.download(".glif"))).length, 2);
});

scenario("only the selected open contour is stroked, and the other is in the picture", async (me, page) => {
  await me.drop("lines.glif", twoContours("0,0,move 300,0,line", "0,200,move 300,200,line"));
  await me.sees("font-name", "lines.glif");
  await me.click(300, 0);
  await me.button("Offset").click();
  await me.sees("operations .remarks", /Nothing to change/);
  await me.apply("Stroke");
  const expected = places([rectangle(0, -12, 300, 12)]);
  assert.deepEqual(places(glifContours(String(await me.download(".glif")))), [...expected, "0,200", "300,200"].sort());
  const picture = await page.context().newPage();
  await picture.setContent(String(await me.download(".svg")));
  assert.equal(await picture.locator("path[stroke]").getAttribute("d"), "M0,200 L300,200");
});

scenario("only the selected contour is offset", async (me) => {
  await me.drop("two.glif", twoContours(SQUARE, "200,0,line 300,0,line 300,100,line 200,100,line"));
  await me.sees("font-name", "two.glif");
  await me.click(100, 100);
  await me.apply("Offset");
  const expected = [rectangle(-10, -10, 110, 110), rectangle(200, 0, 300, 100)];
  assert.deepEqual(places(glifContours(String(await me.download(".glif")))), places(expected));
});

scenario("masters are named for their locations, and so are their downloads", async (me, page) => {
  await me.load(TTF);
  const menu = page.getByLabel("Master", { exact: true });
  assert.deepEqual(await menu.locator("option:enabled").allInnerTexts(), ["Default", "wght 700"]);
  assert.equal((await me.download(".glif")).name, "e (Default).glif");
  await menu.selectOption("wght 700");
  assert.equal((await me.download(".glif")).name, "e (wght 700).glif");
  assert.equal(await page.getByRole("slider", { name: "wght" }).inputValue(), "700");
});

scenario("a binary's composite is downloaded with its components", async (me) => {
  await me.load(TTF);
  await me.pick("eacute");
  const bases = [...String(await me.download(".glif")).matchAll(/<component base="(\w+)"/g)];
  assert.deepEqual(bases.map(([, name]) => name), ["e", "acutecomb"]);
  const [, drawn = ""] = / d="(.*?)"/.exec(String(await me.download(".svg"))) ?? [];
  assert.ok(await me.areNear(drawn, written(readFileSync(TTF), "é").path, 0.5));
});

scenario("loose .glif files show each other as components", async (me, page) => {
  const files = ["eacute", "e", "acutecomb"].map((name) => join(SAMPLE_UFO, `glyphs/${name}.glif`));
  await page.locator("#picker").setInputFiles(files);
  await me.sees("font-name", "3 .glif files");
  await me.pick("eacute");
  const [, drawn = ""] = / d="(.*?)"/.exec(String(await me.download(".svg"))) ?? [];
  assert.ok(await me.areNear(drawn, written(readFileSync(OTF), "é").path, 0.5));
});

scenario("an accented letter follows its base, in the masters and between them", async (me, page) => {
  await me.load(TTF);
  await me.button("Embolden").click();
  // Turning to another glyph applies the edit to e, and to no other.
  await me.pick("eacute");
  const [before, after] = [readFileSync(TTF), await me.download("Font")];
  assert.equal(written(after, "é").advance, written(before, "é").advance + 24);
  assert.equal(written(after, "e").advance, written(after, "é").advance);
  assert.deepEqual(written(after, "o"), written(before, "o"));
  await me.sees("advance", `${written(before, "é").advance} → ${written(after, "é").advance}`);
  for (const weight of [400, 520, 700]) {
    await page.getByRole("slider", { name: "wght" }).fill(String(weight));
    // The other reader rounds each point, and each offset.
    assert.ok(await me.areNear(await me.path("ink"), written(after, "é", weight).path, 1.5), String(weight));
    assert.ok(!(await me.areNear(await me.path("ink"), written(before, "é", weight).path, 8)));
  }
  await me.pick("e");
  await me.button("Revert").click();
  assert.ok(before.equals(await me.download("Font")));
});

scenario("a TTF refuses cubics at once, and can still be downloaded", async (me) => {
  await me.load(TTF);
  await me.button("Convert").click();
  await me.sees("operations .remarks", /a TTF cannot hold cubic curves/);
  assert.ok(readFileSync(TTF).equals(await me.download("Font")));
});

scenario("a fixed-pitch font keeps its advances", async (me, page) => {
  const text = readFileSync(join(TESTDATA, "Sample.glyphs"), "utf8");
  const parameter = "customParameters = ({name = isFixedPitch; value = 1;});";
  await me.drop("Mono.glyphs", text.replace(/^customParameters = \(.*?^\);/ms, "").replace("familyName", `${parameter}\n$&`));
  await me.sees("font-name", "Mono.glyphs");
  const [advance, before] = [await page.locator("#advance").innerText(), await me.path("ink")];
  await me.apply("Embolden");
  assert.ok(!(await me.areNear(await me.path("ink"), before, 5)));
  await me.sees("advance", advance);
});

scenario("the comb of a circle is as long as its curvature says", async (me) => {
  const circle = "200,0,curve 200,110 110,200 0,200,curve -110,200 -200,110 -200,0,curve -200,-110 -110,-200 0,-200,curve 110,-200 200,-110";
  await me.drop("o.glif", glif(circle));
  await me.sees("font-name", "o.glif");
  await me.key("c");
  const ends = [...(await me.path("comb")).matchAll(/L([^,]+),([^LM]+)/g)];
  const radii = ends.map(([, x, y]) => Math.hypot(Number(x), Number(y)));
  // A radius of a fifth of the em gets quills of 60 units.
  assert.ok(radii.length > 60 && radii.every((radius) => Math.abs(radius - 260) < 3));
});
