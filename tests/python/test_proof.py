"""The proof page, in Chromium."""

import plistlib
import shutil

import pytest
import ufoLib2
from binaries import builder, drawn, named, run
from playwright import sync_api as playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]


@pytest.fixture(scope="module")
def browser(program):
    path = shutil.which("chromium-browser") or program("chromium", "chromium")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def show(browser, cli, tmp_path):
    """Runs a command and opens its proof, which must load nothing else and raise no error."""
    page, proof, trouble = browser.new_page(), tmp_path / "proof.html", []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("request", lambda request: request.url == proof.as_uri() or trouble.append(request))

    def opened(*arguments, status=0):
        report = run(cli, *arguments, "--proof", proof, status=status)
        page.goto(proof.as_uri())
        return page, report

    yield opened
    page.close()
    assert not trouble


def only_card(page, name):
    page.fill("#filter", name)
    card = page.locator("article").first
    playwright.expect(card.locator(".name")).to_have_text(name)
    return card


def box(path):
    return path.evaluate(
        "path => { const b = path.getBBox(); return [b.x, b.y, b.width, b.height] }"
    )


def test_changed_glyphs_are_drawn_worst_first_and_can_be_filtered(show, testdata):
    page, report = show("remove-overlap", testdata / "Sample-Regular.ufo")
    glyphs = sorted(report["fonts"][0]["glyphs"], key=lambda glyph: -glyph["distance"])
    cards = page.locator("article")
    playwright.expect(cards).to_have_count(len(glyphs))
    playwright.expect(cards.first.locator(".name")).to_have_text(glyphs[0]["name"])
    assert cards.first.locator(".distance").inner_text() == f"moved {glyphs[0]['distance']:.2f}"

    card, source = only_card(page, "plus"), ufoLib2.Font.open(testdata / "Sample-Regular.ufo")
    playwright.expect(cards).to_have_count(1)
    assert card.locator("figcaption").all_inner_texts() == ["before", "after", "overlaid"]
    assert card.locator(".counts").inner_text() == "8 → 12 points"
    left, bottom, right, top = source["plus"].getBounds()
    edges = card.locator("path.edge").all()
    assert [box(edge) for edge in edges] == [[left, bottom, right - left, top - bottom]] * 2
    assert [edge.get_attribute("d").count("M") for edge in edges] == [2, 1]
    assert card.locator("path.dot.new").get_attribute("d").count("M") == 4

    page.fill("#filter", "no such glyph")
    playwright.expect(page.locator("#nothing")).to_have_text("No glyph matches.")


def test_findings_are_marked_and_a_click_enlarges_one(show, testdata):
    page, report = show("check", testdata / "Sample-Regular.ufo", "--only=overlap", status=1)
    findings = next(g for g in report["fonts"][0]["glyphs"] if g["name"] == "plus")["findings"]
    card = only_card(page, "plus")
    marks = "".join(f"M{finding['x']:g},{finding['y']:g}h0" for finding in findings)
    assert card.locator("path.finding").get_attribute("d") == marks

    card.locator(".remarks button").first.click()
    x, y, width, height = map(float, page.get_attribute("#detail svg", "viewBox").split())
    assert (x + width / 2, -y - height / 2) == (findings[0]["x"], findings[0]["y"])
    page.keyboard.press("Escape")
    playwright.expect(page.locator("#detail")).to_be_hidden()


def test_a_slider_interpolates_between_the_masters(show, testdata):
    page, _ = show("remove-overlap", testdata / "Sample.designspace")
    edge = only_card(page, "H").locator("path.edge").last
    widths = []
    for style in "Regular", "Bold":
        bounds = ufoLib2.Font.open(testdata / f"Sample-{style}.ufo")["H"].getBounds()
        widths.append(bounds.xMax - bounds.xMin)
    assert widths[0] != widths[1]
    for share in 1, 0.25, 0:
        page.get_by_label("Weight").first.fill(str(share))
        assert box(edge)[2] == pytest.approx(widths[0] + share * (widths[1] - widths[0]))


def test_names_and_paths_stay_text(show, testdata, tmp_path):
    name = "</script><img src=x onerror=alert(1)><!--/* script */&amp;"
    font = shutil.copytree(testdata / "Sample-Regular.ufo", tmp_path / "<b>&lt;.ufo")
    contents = plistlib.loads((font / "glyphs/contents.plist").read_bytes())
    contents[name] = contents.pop("plus")
    (font / "glyphs/contents.plist").write_bytes(plistlib.dumps(contents))
    page, _ = show("remove-overlap", font)
    only_card(page, name)
    assert page.title() == f"remove-overlap: {font}"
    assert page.locator("img, h1 *").count() == 0


def test_of_5000_glyphs_only_those_near_the_window_are_drawn(show, tmp_path):
    crossed = "M100,250 V350 H500 V250 Z M250,100 V500 H350 V100 Z"
    builder({f"g{index}": drawn(crossed) for index in range(5000)}, {}).save(tmp_path / "Many.ttf")
    page, report = show("remove-overlap", tmp_path / "Many.ttf")
    assert len(named(report, "changed")) == page.locator("article").count() == 5000
    last = page.locator("article").last
    last.scroll_into_view_if_needed()
    playwright.expect(last.locator("svg")).to_have_count(3)
    assert page.locator("svg").count() < 100
    page.fill("#filter", "g432")
    playwright.expect(page.locator("#count")).to_have_text("11 of 5,000 glyphs")


def test_a_repair_can_be_blended_and_links_the_points_that_correspond(show, testdata):
    page, _ = show("make-compatible", testdata / "cases/broken-masters/Mini.designspace")
    card = only_card(page, "startpoint")
    page.locator("input[type=range]").fill("0.5")
    assert box(card.locator("figure").nth(1).locator("path.ink")) == [100, 0, 120, 700]
    links = "M100,0L100,0M180,0L220,0M180,700L220,700M100,700L100,700"
    assert card.locator("path.links").get_attribute("d") == links
    # Masters that were not compatible have no blend from before.
    card = only_card(page, "comporder")
    playwright.expect(card.locator("figcaption").first).to_contain_text("no blend")
