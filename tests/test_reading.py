"""What a reader does on the site: fold, filter, follow, search, copy, download and print."""

import io
import json

import pytest
from browsing import PATIENCE
from playwright.sync_api import expect
from pypdf import PdfReader

expect.set_options(timeout=PATIENCE / 4)


def test_a_solution_is_folded_until_asked_for(visit):
    page = visit("notebooks/primer")
    solution = page.locator(".solution > p").first
    expect(solution).to_be_hidden()
    expect(page.get_by_role("heading", name="Exercise 2")).to_be_visible()
    page.get_by_text("Show the solution").first.click()
    expect(solution).to_be_visible()


def test_one_switch_hides_all_code_and_is_remembered(visit, site):
    page = visit("notebooks/primer")
    code = page.locator(".cell:not(.tag_inputs) :is(.cell_input, details.hide):visible")
    results = page.locator(".cell_output:visible").count()
    assert code.count() and results
    page.get_by_role("switch", name="Show code").press("Space")
    expect(code).to_have_count(0)
    expect(page.locator(".cell_output:visible")).to_have_count(results)
    expect(page.locator("#try-your-own-values .cell_input").first).to_be_visible()
    expect(page.locator("#try-your-own-values .how-to-run").first).to_be_visible()

    page.goto((site / "notebooks" / "template.html").as_uri())
    expect(code).to_have_count(0)
    expect(page.get_by_role("switch")).not_to_be_checked()
    page.get_by_role("switch").check()
    expect(code.first).to_be_visible()


def test_formulas_and_explorers_show_without_javascript(visit):
    page = visit("notebooks/primer", java_script_enabled=False)
    expect(page.locator("math[display=block]").first).to_be_visible()
    expect(page.locator(".explorer img").first).to_be_visible()
    expect(page.get_by_role("switch").or_(page.get_by_role("slider"))).to_have_count(0)


def test_working_unfolds_without_javascript(visit):
    page = visit("notebooks/allee_market", java_script_enabled=False)
    fold = page.locator(".working:has(.fl-finding)").first
    expect(fold.locator(".fl-finding").first).to_be_hidden()
    expect(fold.locator("> summary")).to_contain_text("check")
    fold.locator("> summary").press("Enter")
    expect(fold.locator(".fl-finding").first).to_be_visible()


def test_a_search_opens_the_working_if_its_word_is_nowhere_else(visit):
    page = visit("notebooks/allee_market")
    word = page.evaluate("""() => {
      const outside = document.querySelector("article").cloneNode(true);
      outside.querySelectorAll(".working").forEach((each) => each.remove());
      const lines = [...document.querySelectorAll(".working > p")].map((p) => p.textContent);
      const words = lines.join(" ").match(/(?<= )[a-z]{6,}(?= )/g);
      return words.find((word) => !outside.textContent.toLowerCase().includes(word));
    }""")
    page.goto(f"{page.url}?highlight={word}")
    expect(page.locator(".working[open] > p .highlighted").first).to_be_visible()


def test_an_explorer_that_cannot_load_says_so_and_keeps_its_picture(visit):
    page = visit("notebooks/primer")
    page.route("**/vega.js", lambda route: route.fulfill(body="", content_type="text/javascript"))
    explorer = page.locator(".explorer").first
    explorer.scroll_into_view_if_needed()
    expect(explorer.get_by_role("alert")).to_contain_text("could not be loaded")
    expect(explorer.locator("img")).to_be_visible()
    expect(explorer.get_by_role("slider")).to_be_disabled()


def test_a_formula_is_copied_as_tex(visit):
    page = visit("notebooks/primer", permissions=["clipboard-read"])
    formula = page.locator("section > p math").first
    formula.click()
    page.keyboard.press("ControlOrMeta+c")
    tex = formula.locator("annotation").text_content()
    assert page.evaluate("navigator.clipboard.readText()") == f"${tex}$"


def test_a_distant_table_is_laid_out_and_marked_when_the_reader_nears_it(visit):
    page = visit("notebooks/depensation", viewport={"width": 375, "height": 800})
    table = page.locator("#the-usual-test > .cell .fl-table .fl-scroll").first
    assert not table.evaluate("(box) => box.checkVisibility({contentVisibilityAuto: true})")
    table.scroll_into_view_if_needed()
    expect(table).to_have_attribute("data-more", "right")


def test_a_citation_is_copied(visit):
    page = visit("book/errata/allee_market", permissions=["clipboard-read"])
    cite = page.locator(".cite").first
    cite.get_by_text("Cite this finding").click()
    cite.get_by_role("button", name="Copy BibTeX").click()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.startswith("@") and copied == cite.locator("samp").last.text_content()


def test_the_filter_filters(visit, papers):
    page = visit("book/findings")
    rows, form = page.locator(".finding-row:visible"), page.locator("#findings-filter")
    chosen = [{"paper": paper.key, **finding} for paper in papers for finding in paper.findings]
    expect(rows).to_have_count(len(chosen))
    for field, value in (("verdict", "fails"), ("paper", "depensation"), ("impact", "slip")):
        form.locator(f"[name={field}]").select_option(value)
        chosen = [finding for finding in chosen if finding[field] == value]
        expect(rows).to_have_count(len(chosen))
    form.locator("[name=text]").fill("eq 2 integral")
    expect(rows).to_contain_text(["Equation 2"])
    expect(rows).to_have_count(1)


def test_the_findings_are_whole_without_javascript(visit, papers):
    page = visit("book/findings", java_script_enabled=False)
    expect(page.locator(".finding-row:visible")).to_have_count(sum(len(p.findings) for p in papers))


def test_two_clicks_reach_the_verdict_on_equation_21(visit):
    page = visit("book/index")
    page.locator("[data-paper=von_bertalanffy]").get_by_text("Look up an equation").click()
    page.locator("#von-bertalanffy").get_by_role("link", name="Equation 21", exact=True).click()
    expect(page.locator("[id^=check-eq-21]:target")).to_contain_text("Holds")
    expect(page.locator(":target")).to_be_in_viewport()


def test_one_click_reaches_the_reason_that_the_overfishing_claim_fails(visit):
    page = visit("book/index")
    page.locator("article a[href*='depensation.html#check-']", has_text="overfishing").first.click()
    expect(page.locator("[id^=check-]:target")).to_contain_text("Fails")
    expect(page.locator(":target")).to_be_in_viewport()


@pytest.mark.parametrize("served", [False, True], ids=["file", "sub-path"])
def test_search_and_mathematics_work_offline(visit, sub_path, served):
    page = visit("search", base=sub_path if served else None, query="?q=logistic")
    result = page.locator("#search-results li:has(a[href^='notebooks/primer.html'])").first
    expect(result.locator("p")).to_contain_text("logistic", ignore_case=True)
    result.get_by_role("link").click()
    page.wait_for_url("**/primer.html*")
    expect(page.locator("math").first).to_be_visible()
    assert page.evaluate("""document.fonts.ready.then((fonts) => [...fonts].some(
        (font) => font.family.includes("Latin Modern") && font.status === "loaded"))""")


def test_a_search_leads_first_to_the_finding(visit, site):
    page = visit("search")
    for typed, found in {
        "equation 21": "von_bertalanffy.html#check-eq-21",
        "Eq. (21)": "von_bertalanffy.html#check-eq-21",
        "eq 21 threshold market": "allee_market.html#check-",
        "Theorem 4": "von_bertalanffy.html#check-theorem-4",
        "table 3": "depensation.html#check-table-3",
        "fig 11": "harvest_strategies.html#check-fig-11",
        "capacity-stability": "allee_market.html#check-capacity-stability",
        "harvest_strategies/eq-2": "harvest_strategies.html#check-eq-2",
    }.items():
        page.goto(f"{(site / 'search.html').as_uri()}?q={typed}")
        first = page.locator("#found li").first
        assert first.locator("> a").get_attribute("href").startswith(f"notebooks/{found}"), typed
        expect(first.locator(".fl-verdict").first).to_be_visible()
    page.goto(f"{(site / 'search.html').as_uri()}?q=equation 999")
    expect(page.locator("#found")).to_be_hidden()


def test_a_search_forgives_a_slip_and_knows_the_authors(visit, site):
    page = visit("search")
    for typed, meant, found in [
        ("depensaton", "depensation", "depensation.html"),
        ("equaton 21", "equation 21", "von_bertalanffy.html#check-eq-21"),
        ("tabel 3", "table 3", "depensation.html#check-table-3"),
        ("equatio 21", "equation 21", "von_bertalanffy.html#check-eq-21"),
        ("Bertalanfy theorm 4", "bertalanffy theorem 4", "von_bertalanffy.html#check-theorem-4"),
        ("Salilew table 3", "", "depensation.html#check-table-3"),
        ("Makwata equation 21", "", "allee_market.html#check-"),
        ("wentwroth", "wentworth", "harvest_strategies.html"),
    ]:
        page.goto(f"{(site / 'search.html').as_uri()}?q={typed}")
        assert page.locator("#mended strong").text_content() == meant
        link = page.locator("#found li > a").first.get_attribute("href")
        assert link.startswith(f"notebooks/{found}"), typed
        expect(page.locator(".search-summary")).not_to_be_empty()
        expect(page.get_by_text("did not match")).to_be_hidden()
    expect(page.locator("#search-results li").first).to_be_visible()

    page.get_by_role("link", name="Search instead for wentwroth").click()
    expect(page.get_by_text("did not match")).to_be_visible()
    icon, box = (page.locator(f"main .bd-search > {tag}").bounding_box() for tag in ("i", "input"))
    assert icon["x"] + icon["width"] <= box["x"]


def test_a_place_is_found_in_lists_and_ranges_and_nowhere_else(visit):
    page = visit("search")
    for typed, where, found in [
        ("eq21", "Equations 18 and 21", True),
        ("equation 10", "Equations 8, 9, 10 and 11", True),
        ("eqn 4", "Equations 3–5", True),
        ("equation 4", "Equations 3 to 5, and Table 2", True),
        ("tab 2", "Equations 3 to 5, and Table 2", True),
        ("equations 6-8", "Equation 7", True),
        ("equation 1", "Equation 1a", True),
        ("§4", "Sections 2.3 and 4.1", True),
        ("section 4.2", "Sections 4.1-4.3", True),
        ("section iv", "Section IV a", True),
        ("equation 2", "Equation 21", False),
        ("equation 2", "Equations 3 to 5, and Table 2", False),
        ("equation 6", "Equations 3-5", False),
        ("section 3", "Section 2.3", False),
        ("section v", "Section VI", False),
    ]:
        answers = "([typed, where]) => Places.answers(Places.read(typed), where, '2 or 6')"
        assert page.evaluate(answers, [typed, where]) == found, (typed, where)


@pytest.mark.parametrize(
    ("name", "file"),
    [("notebooks/template", "notebooks/template.ipynb"), ("book/findings", "ledger/findings.json")],
)
@pytest.mark.parametrize("served", [False, True], ids=["file", "sub-path"])
def test_a_download_is_saved(visit, site, sub_path, served, name, file):
    page = visit(name, base=sub_path if served else None)
    with page.expect_download() as saved:
        page.locator(f"a[download][href$='{(site / file).name}']").click()
    assert saved.value.suggested_filename == (site / file).name
    text = saved.value.path().read_text("utf-8")
    # A notebook gains the address that it came from, and nothing else.
    address = json.dumps(f'"{sub_path if served else site.as_uri()}", ')[1:-1]
    assert (address in text) == file.endswith(".ipynb")
    assert json.loads(text.replace(address, "")) == json.loads((site / file).read_bytes())


def printed(page):
    return "".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages)


def test_printing_gives_only_the_opened_solutions_and_leaves_the_page_as_it_was(visit):
    page = visit("notebooks/primer", color_scheme="dark")
    for number, word in enumerate(("Walrus", "Zebra")):
        line = page.locator(".solution").nth(number).locator("> p").first
        line.evaluate("(line, word) => line.prepend(word)", word)
    page.get_by_text("Show the solution", exact=True).first.click()
    text = printed(page)
    assert "Walrus" in text and "Zebra" not in text
    assert "Exercise 2" in text and "Show the" not in text
    solution = page.locator(".solution").nth(1).locator("> p").first
    expect(solution).to_be_hidden()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
