"""Real JupyterLab, and nbconvert's page, in headless Chromium. LAMAN_TEST_SCREENSHOTS names a folder for pictures."""

import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

from clients import PATIENCE, TOUR, program, running_lab

OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
PAINTED = "images => images.filter(i => i.checkVisibility() && i.complete && i.naturalWidth > 100).length"
LIT = "items => items.filter(i => getComputedStyle(i).opacity == 1).map(i => i.textContent)"


@pytest.fixture(scope="module")
def browser():
    chromium = program("chromium", "chromium-browser", "google-chrome")
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium, args=OFFLINE) as browser:
        yield browser


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1280, "height": 980}) as context:
        context.set_default_timeout(PATIENCE * 1000)
        page = context.new_page()
        yield page
        screenshot(page, "last")


def screenshot(page, name):
    if folder := os.environ.get("LAMAN_TEST_SCREENSHOTS"):
        page.screenshot(path=Path(folder) / f"{name}.png")


def cells_with_figures():
    cells = nbformat.read(TOUR, as_version=4).cells
    return [i for i, c in enumerate(cells) if any("image/svg+xml" in o.get("data", {}) for o in c.get("outputs", []))]


class Notebook:
    """The notebook that JupyterLab has in front, worked by keyboard and mouse."""

    def __init__(self, page):
        self.page = page
        self.await_idle()
        self.panel = page.locator(f"[id='{self.evaluate('panel.id')}']")
        self.cell = self.panel.locator(".jp-Cell.jp-mod-active")
        self.output = self.cell.locator(".jp-OutputArea")

    def evaluate(self, expression):
        return self.page.evaluate(
            f"async () => {{ const panel = jupyterapp.shell.currentWidget; return {expression} }}"
        )

    def command(self, name, **args):
        self.page.evaluate("([name, args]) => { jupyterapp.commands.execute(name, args) }", [name, args])

    def await_idle(self):
        self.page.wait_for_function("""() => {
            const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel
            return kernel?.status == 'idle' && kernel.connectionStatus == 'connected'
        }""")

    def go_to(self, index):
        self.evaluate(
            f"(panel.content.activeCellIndex = {index}, await panel.content.scrollToItem({index}, 'start'), 0)"
        )

    def type(self, code):
        editor = self.cell.locator(".cm-content")
        editor.click()
        self.page.keyboard.press("ControlOrMeta+A")
        self.page.keyboard.insert_text(code)
        expect(editor).to_contain_text(code.splitlines()[-1].strip())

    def start(self, code):
        self.type(code)
        self.page.keyboard.press("ControlOrMeta+Enter")

    def run(self, code):
        prompt = self.cell.locator(".jp-InputPrompt")
        before = prompt.text_content()
        self.start(code)
        expect(prompt).to_have_text(re.compile(rf"^(?!{re.escape(before)})\[\d+\]:"))
        self.await_idle()


def test_jupyterlab(laman, page, tmp_path):
    settings = tmp_path / "config/lab/user-settings/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false", "checkForUpdates": false}')
    with running_lab([laman, "lab", tmp_path / "notebooks"], tmp_path) as lab:
        page.goto(f"{lab.url}/?token={lab.token}")
        notebook = Notebook(page)
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        see_the_untrusted_tour(notebook)

        notebook.command("notebook:create-new", kernelName="laman")
        page.wait_for_function("jupyterapp.shell.currentWidget.title.label == 'Untitled.ipynb'")
        notebook = Notebook(page)
        notebook.command("application:toggle-left-area")
        for step in hover, step_through, complete, answer_input, interrupt, restart:
            step(notebook)
            screenshot(page, step.__name__)


def see_the_untrusted_tour(notebook):
    assert notebook.evaluate("panel.title.label") == TOUR.name
    for index in cells_with_figures():
        notebook.go_to(index)
        assert not notebook.evaluate("panel.content.activeCell.model.trusted")
        image = notebook.output.locator("img").first
        expect(image).to_be_visible()
        assert image.evaluate("image => image.decode().then(() => image.naturalWidth)") > 100
        assert "lmn-" not in notebook.output.inner_text()  # a style sheet shown as text
        screenshot(notebook.page, f"untrusted-{index}")


def hover(notebook):
    notebook.run("g := gen.Prism()\ndisplay.Pipeline(g)")
    expect(notebook.cell.locator(".cm-line span[class]").first).to_be_visible()  # highlighted as Go
    figure = notebook.output.locator(".lmn-live svg")
    expect(figure).to_be_visible()
    expect(notebook.output.locator("img")).to_be_hidden()
    marks = figure.locator("[class*=lmn-k]:not(.lmn-target)")
    assert marks.evaluate_all(LIT) == []
    screenshot(notebook.page, "jupyterlab")
    figure.locator("circle.lmn-target").nth(4).hover()
    lit = marks.evaluate_all(LIT)
    assert len(lit) >= 6 and len(lit) < marks.count() / 3  # one vertex, in every panel
    assert any(re.search(r"type I.*\(\d+, \d+\)", text) for text in lit), lit


def step_through(notebook):
    notebook.run("display.Stepper(g)")
    frames = notebook.output.locator(".lmn-frame")
    expect(frames.first).to_be_visible()
    notebook.output.locator(".lmn-steps label").nth(1).click()
    expect(frames.nth(1)).to_be_visible()
    expect(frames.first).to_be_hidden()


def complete(notebook):
    page = notebook.page
    notebook.type("g.N")
    page.keyboard.press("Tab")
    choice = page.locator(".jp-Completer-item", has_text="Neighbors")
    expect(choice).to_be_visible()
    screenshot(page, "completer")
    choice.click()
    expect(notebook.cell.locator(".cm-content")).to_have_text("g.Neighbors")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("Neighbors(v int)")
    screenshot(page, "tooltip")
    page.keyboard.press("Escape")


def answer_input(notebook):
    notebook.start('var n int\nfmt.Print("n? ")\nfmt.Scan(&n)\nn * 1001')
    box = notebook.output.locator(".jp-Stdin-input")
    box.fill("7")
    box.press("Enter")
    expect(notebook.output).to_contain_text("7007")
    notebook.await_idle()


def interrupt(notebook):
    notebook.start('fmt.Println("spinning")\nfor {}')
    expect(notebook.output).to_contain_text("spinning")
    notebook.panel.locator("[data-command='notebook:interrupt-kernel']").click()
    expect(notebook.output).to_contain_text(re.compile("interrupted", re.IGNORECASE))
    screenshot(notebook.page, "interrupted")
    notebook.await_idle()
    notebook.run("g.M() * 1001")
    expect(notebook.output).to_contain_text("9009")
    notebook.run("%help")
    expect(notebook.output.locator("table").first).to_contain_text("lcontact.Draw")


def restart(notebook):
    page = notebook.page
    notebook.panel.locator("[data-command='notebook:restart-kernel']").click()
    with page.expect_response(re.compile("/restart")):
        page.locator(".jp-Dialog .jp-mod-accept").click()
    notebook.await_idle()
    notebook.run("g.M()")
    expect(notebook.output).to_contain_text("undefined: g")
    expect(notebook.cell.locator(".jp-InputPrompt")).to_have_text("[1]:")


def test_figures_survive_nbconvert(page, tmp_path):
    command = [sys.executable, "-m", "nbconvert", "--to", "html", "--output-dir", tmp_path, TOUR]
    subprocess.run(command, check=True, capture_output=True)
    page.route(re.compile("^https?:"), lambda route: route.abort())
    page.goto((tmp_path / TOUR.with_suffix(".html").name).as_uri())
    for index in cells_with_figures():
        output = page.locator(".jp-Cell").nth(index).locator(".jp-OutputArea")
        drawn = [
            svg for svg in output.locator("svg:visible").all() if svg.locator("circle, line, polyline").count() >= 3
        ]
        assert len(drawn) + output.locator("img").evaluate_all(PAINTED) == 1, f"cell {index}"
    expect(page.locator(".highlight .nx").first).to_be_visible()  # Pygments took the code for Go
    page.locator(".jp-Cell").nth(cells_with_figures()[-1]).scroll_into_view_if_needed()
    screenshot(page, "nbconvert")
