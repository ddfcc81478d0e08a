"""The proof page, in Chromium."""

import math
import plistlib
import re
import shutil

import pytest
import ufoLib2
from binaries import builder, drawn, named, run
from fontTools.pens.recordingPen import DecomposingRecordingPointPen
from fontTools.ttLib import TTFont, newTable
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


def rounded_up(distance):
    return math.ceil(100 * distance) / 100


def box(path):
    return path.evaluate(
        "path => { const b = path.getBBox(); return [b.x, b.y, b.width, b.height] }"
    )


def test_changed_glyphs_are_drawn_worst_first_and_can_be_filtered(show, testdata):
    page, report = show("remove-overlap", testdata / "Sample-Regular.ufo")
    glyphs = sorted(report["fonts"][0]["glyphs"], key=lambda glyph: -glyph["distance"])
    cards = page.locator("article")
    # These change with their bases.
    names = {glyph["name"] for glyph in glyphs} | {"Aacute", "eacute", "q"}
    playwright.expect(cards).to_have_count(len(names))
    playwright.expect(cards.first.locator(".name")).to_have_text(glyphs[0]["name"])
    assert (
        cards.first.locator(".distance").inner_text()
        == f"moved {rounded_up(glyphs[0]['distance'])}"
    )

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
        page.get_by_label("Weight").first.fill(str(400 + 300 * share))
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
    slider = page.locator("input[type=range]")
    slider.fill(f"{sum(float(slider.get_attribute(end)) for end in ('min', 'max')) / 2:g}")
    assert box(card.locator("figure").nth(1).locator("path.ink")) == [100, 0, 120, 700]
    links = "M100,0L100,0M180,0L220,0M180,700L220,700M100,700L100,700"
    assert card.locator("path.links").get_attribute("d") == links
    # Masters that were not compatible have no blend from before.
    card = only_card(page, "comporder")
    playwright.expect(card.locator("figcaption").first).to_contain_text("no blend")


def drawn_points(figure):
    """The end and the handles of each segment that a panel draws."""
    data = "".join(own.get_attribute("d") for own in figure.locator("path.part, path.edge").all())
    numbers = [float(own) for own in re.findall(r"-?[\d.]+(?:e-?\d+)?", data)]
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def written_points(path, name, **location):
    glyphs = TTFont(path).getGlyphSet(location=location or None)
    glyphs[name].drawPoints(pen := DecomposingRecordingPointPen(glyphs))
    return [arguments[0] for call, arguments, _ in pen.value if call == "addPoint"]


def has_points(figure, points, within):
    drawn = drawn_points(figure)
    return all(min(math.dist(at, own) for own in drawn) <= within for at in points)


@pytest.fixture
def nested(testdata, tmp_path):
    """The variable sample, in which `q` holds eacute, and the user's weights do not run evenly."""
    font = TTFont(testdata / "Sample-Variable.ttf")
    font["glyf"]["q"].components[0].glyphName = "eacute"
    font["avar"] = newTable("avar")
    font["avar"].segments = {"wght": {-1: -1, 0: 0, 0.5: 0.25, 1: 1}}
    font["glyf"]["q"].recalcBounds(font["glyf"])
    font["hmtx"]["q"] = font["hmtx"]["q"][0], font["glyf"]["q"].xMin
    font.save(tmp_path / "Nested.ttf")
    return tmp_path / "Nested.ttf"


@pytest.mark.parametrize("command", ["embolden --x=30 --y=14", "remove-overlap --glyphs=e"])
def test_a_nested_composite_is_drawn_and_counted_as_it_is_written(show, nested, tmp_path, command):
    result = tmp_path / "Result.ttf"
    page, _ = show(*command.split(), nested, "-o", result)
    card = only_card(page, "q")
    counts = [len(written_points(font, "q")) for font in (nested, result)]
    assert card.locator(".counts").inner_text() == f"{counts[0]} → {counts[1]} points"
    for weight in 400, 550, 640, 700:
        page.get_by_label("wght").fill(str(weight))
        for index, font in enumerate([nested, result]):
            # A binary's deltas are whole numbers.
            points = written_points(font, "q", wght=weight)
            assert has_points(card.locator("figure").nth(index), points, 1), (weight, font.name)


def test_real_composites_are_as_written(show, corpus, tmp_path):
    source, result = corpus / "source-sans/SourceSans3-Regular.ttf", tmp_path / "Bold.ttf"
    only = "--glyphs=A,uni1EA0,uni0323*,uni0307*", "--drop-hints"
    page, _ = show("embolden", source, "--x=30", "--y=20", *only, "-o", result)
    after = only_card(page, "uni1EA0").locator("figure").nth(1)
    assert has_points(after, written_points(result, "uni1EA0"), 0.01)

    source, result = corpus / "harmattan/Harmattan-Regular.ufo", tmp_path / "Clean.ufo"
    page, _ = show("clean", source, "--glyphs=heh*", "-o", result)
    counts = []
    for font in map(ufoLib2.Font.open, (source, result)):
        font["heh-ar.fina.knottedHigh"].drawPoints(pen := DecomposingRecordingPointPen(font))
        counts.append(sum(call == "addPoint" for call, _, _ in pen.value))
    card = only_card(page, "heh-ar.fina.knottedHigh")
    assert card.locator(".counts").inner_text() == f"{counts[0]} → {counts[1]} points"


def test_a_note_leads_to_its_place_between_the_masters(show, corpus):
    page, _ = show(
        "embolden", corpus / "mutator-sans/MutatorSans-VF.ttf", "--x=20", "--y=10", "--glyphs=V"
    )
    only_card(page, "V").locator(".remarks button").first.click()
    is_near_ink = """svg => {
        const { x, y, width, height } = svg.viewBox.baseVal;
        const middle = new DOMPoint(x + width / 2, -y - height / 2);
        const edge = svg.querySelector("path.edge");
        const length = edge.getTotalLength();
        const places = Array.from({ length }, (_, along) => edge.getPointAtLength(along));
        return places.some((at) => Math.hypot(at.x - middle.x, at.y - middle.y) < 25);
    }"""
    assert page.locator("#detail svg").first.evaluate(is_near_ink)
    assert page.locator("#detail path.finding").count() == 1


def test_the_keyboard_scrolls_enlarges_zooms_and_comes_back(show, testdata):
    page, _ = show("embolden", testdata / "Sample-Regular.ufo", "--x=20", "--y=10")
    page.locator("article .name").first.focus()
    for _ in range(15):
        page.keyboard.press("PageDown")
        page.wait_for_timeout(60)
    is_at_end = "main => main.scrollTop + main.clientHeight > main.scrollHeight - 2"
    page.wait_for_function(is_at_end, arg=page.query_selector("main"))
    name = page.evaluate("document.activeElement.textContent")
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    assert page.evaluate("document.querySelector('#detail').contains(document.activeElement)")
    views = []
    for key in "0", "+", "ArrowRight":
        page.keyboard.press(key)
        views.append([float(own) for own in page.get_attribute("#detail svg", "viewBox").split()])
    assert views[1][2] == pytest.approx(0.8 * views[0][2]) and views[2][0] > views[1][0]
    page.keyboard.press("Escape")
    assert (
        page.evaluate(
            "document.activeElement.closest('article') && document.activeElement.textContent"
        )
        == name
    )


def test_a_narrow_window_shows_names_and_stacks_the_panels(show, testdata):
    page, _ = show("remove-overlap", testdata / "Sample.designspace")
    page.set_viewport_size({"width": 400, "height": 800})
    card = only_card(page, "plus")
    boxes = [figure.bounding_box() for figure in card.locator("figure").all()]
    assert card.locator("h2").bounding_box()["width"] > 25
    assert len({own["x"] for own in boxes}) == 1 and boxes[0]["y"] < boxes[1]["y"]
    assert page.evaluate("document.documentElement.scrollWidth") == 400


def test_filters_keep_only_their_findings(show, cli, testdata, tmp_path):
    font, known = testdata / "Sample-Regular.ufo", tmp_path / "known.json"
    cli("check", font, "--only=overlap", "--json", known, status=1)
    page, report = show("check", font, "--baseline", known, status=1)
    found = [(g["name"], f) for g in report["fonts"][0]["glyphs"] for f in g["findings"]]

    def assert_shows(test):
        wanted = [(name, finding) for name, finding in found if test(name, finding)]
        playwright.expect(page.locator("article")).to_have_count(len(dict(wanted)))
        card = page.locator("article").first
        own = [finding for name, finding in wanted if name == card.locator(".name").inner_text()]
        assert card.locator(".remarks b").all_inner_texts() == [finding["kind"] for finding in own]
        assert card.locator("path.finding").get_attribute("d").count("M") == len(own)

    for kind in {finding["kind"] for _, finding in found}:
        page.select_option("#kind", kind)
        assert_shows(lambda _, finding, kind=kind: finding["kind"] == kind)
    page.select_option("#kind", "")
    page.select_option("#severity", "warning")
    assert_shows(lambda _, finding: finding["severity"] != "advice")
    page.select_option("#severity", "")
    page.check("#new")
    assert_shows(lambda _, finding: finding["state"] == "found")
    page.uncheck("#new")
    page.fill("#filter", "?l*s")
    assert_shows(lambda name, _: name == "plus")


def test_sliders_are_in_user_units_for_every_font(show, nested, tmp_path):
    wider = TTFont(nested)
    wider["fvar"].axes[0].maxValue = 1000
    wider.save(tmp_path / "Wider.ttf")
    page, _ = show("remove-overlap", nested, tmp_path / "Wider.ttf", "--glyphs=plus")
    slider, cards = page.get_by_label("wght"), page.locator("article")
    assert [slider.get_attribute(end) for end in ("min", "max")] == ["400", "1000"]
    slider.fill("640")
    for card in cards.all():
        points = written_points(card.locator(".font").inner_text(), "plus", wght=640)
        assert has_points(card.locator("figure").first, points, 0.1)
    cards.filter(has_text="Nested").locator(".master").select_option(index=2)
    assert slider.input_value() == "700"


def test_the_largest_move_is_marked(show, testdata):
    page, _ = show("delete-point", testdata / "Sample-Regular.ufo", "--glyphs=plus", "--at=520,377")
    assert only_card(page, "plus").locator("path.ruler").get_attribute("d").startswith("M520,377L")
