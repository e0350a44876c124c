"""Opening a built page from disk, with the network blocked, and checking it with axe."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

# A plot is an image with alt text, and axe cannot judge the contrast of anything inside one.
ARTICLE = {"include": ["article.bd-article"], "exclude": [".js-plotly-plot > *"]}
AXE = {"resultTypes": ["violations"], "preload": False}  # preloading fails on file: pages
VIOLATIONS = "async (given) => (await axe.run(...given)).violations"
READ_THROUGH = """async () => {
    for (const fold of document.querySelectorAll(".solution, .answers")) fold.open = true;
    const deadline = performance.now() + 60_000;
    for (const figure of document.querySelectorAll("figure.scene")) {
        figure.scrollIntoView({ behavior: "instant" });
        while (!figure.classList.contains("live")) {
            if (performance.now() > deadline) throw new Error(`${figure.id} was never drawn`);
            await new Promise((later) => setTimeout(later, 10));
        }
    }
}"""
# axe spends its time on thousands of elements that look alike. It judges the contrast of the first
# of each kind in each setting. Repeated code tokens and formulas are flattened, in the same layout.
THIN_OUT = """() => {
    const firsts = (selector) => {
        const found = new Map();
        for (const e of document.querySelectorAll(selector)) {
            const { color, fontSize, fontWeight } = getComputedStyle(e);
            const worded = [...e.childNodes].some((child) => child.nodeValue?.trim());
            const kind = [e.tagName, color, fontSize, fontWeight, e.checkVisibility(), worded];
            for (let up = e; up; up = up.parentElement) {
                if (up.className) kind.push(up.className);
                const { backgroundColor } = getComputedStyle(up);
                if (backgroundColor !== "rgba(0, 0, 0, 0)") kind.push(backgroundColor);
            }
            if (!found.has(kind.join())) found.set(kind.join(), e);
        }
        return new Set(found.values());
    };
    const tokens = "pre span, mjx-container";
    const kept = firsts(tokens);
    const repeats = [...document.querySelectorAll(tokens)].filter((e) => !kept.has(e));
    for (const [e, { width, height }] of repeats.map((e) => [e, e.getBoundingClientRect()])) {
        if (e.tagName === "SPAN") e.replaceWith(e.textContent);
        else {
            const box = document.createElement("i");
            box.style = `display: inline-block; width: ${width}px; height: ${height}px`;
            e.replaceWith(box);
        }
    }
    document.body.normalize();
    for (const e of firsts("article *:not(.js-plotly-plot *)")) e.dataset.first = "";
    axe.configure({ rules: [{ id: "color-contrast", selector: "[data-first]" }] });
}"""

# Each box that hides part of what it holds, found without the page's own script. A box is signed
# if it starts at its beginning, fades at its end and, unless it is within a line, says so in words.
CUT = """async () => {
    const shut = [...document.querySelectorAll("article details:not([open])")];
    for (const fold of shut) fold.open = true;
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    const boxes = document.querySelectorAll("article *:not(.scene-panels *, .math *, input)");
    const found = [...boxes].flatMap((box) => {
        const { overflowX, maskImage, display } = getComputedStyle(box);
        const left = box.querySelector("mjx-math, table")?.getBoundingClientRect().left;
        const late = left < box.getBoundingClientRect().left - 1;
        if (overflowX === "visible" || !(late || box.scrollWidth > box.clientWidth + 3)) return [];
        const worded = getComputedStyle(box, "::before").content.includes("more");
        return {
            text: box.textContent.slice(0, 100),
            must_fit: box.matches(".math") || Boolean(box.querySelector("table.dataframe")),
            signed: !late && maskImage !== "none" && (worded || display.startsWith("inline")),
        };
    });
    for (const fold of shut) fold.open = false;
    return found;
}"""


def visit(browser, path, address="", **options):
    """Open a page in a new tab, and give it with a list of all that goes wrong on it."""
    page = browser.new_page(offline=True, **options)
    faults = watch(page)
    read(page, path, address)
    return page, faults


def watch(page):
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on(
        "request", lambda r: r.url.startswith(("file:", "data:", "blob:")) or faults.append(r.url)
    )
    return faults


def read(page, path, address=""):
    """Go to a page, unfold it, and draw its figures."""
    page.goto(path.as_uri() + address)
    expect(page.locator("form[aria-busy=true]")).to_have_count(0)
    page.evaluate("window.MathJax?.startup?.promise")
    page.evaluate(READ_THROUGH)


def cut_boxes(page):
    return page.evaluate(CUT)


def serious_violations(page, **options):
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    page.evaluate(THIN_OUT)
    found = page.evaluate(VIOLATIONS, [ARTICLE, AXE | options])
    return [
        (violation["id"], [node["html"][:120] for node in violation["nodes"][:3]])
        for violation in found
        if violation["impact"] in ("serious", "critical")
    ]
