import shlex
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
ADDRESS = (ROOT / "build/lcis.html").as_uri()
# Firefox's own protocol cannot set these.
UNSET = dict.fromkeys(["color_scheme", "reduced_motion", "forced_colors", "contrast"], "null")


@pytest.fixture(scope="session")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="session", params=["chromium", "firefox"])
def browser(request, downloads):
    with sync_playwright() as playwright:
        if request.param == "chromium":
            own = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        else:
            own = playwright.firefox.launch(
                channel="moz-firefox",
                executable_path=shutil.which("firefox-esr"),
                downloads_path=downloads,
            )
        yield own
        own.close()


class Page:
    """The page in a browser, and the command in a folder that has the same files."""

    def __init__(self, tab, command, downloads):
        self.tab, self.command, self.downloads = tab, command, downloads
        self.is_firefox = tab.context.browser.browser_type.name == "firefox"
        shutil.copytree(ROOT / "examples", command.folder, dirs_exist_ok=True)

    def __getattr__(self, name):
        return getattr(self.tab, name)

    def settle(self):
        self.wait_for_selector('[data-state="done"]:not([aria-busy="true"]):visible')

    def go(self, title):
        self.get_by_role("link", name=title, exact=True).click()
        self.wait_for_selector(f'[aria-current="page"]:text-is("{title}")')
        self.settle()

    def give(self, *names, slot=0, wait=True):
        self.set_input_files(f"#slot{slot}-files", [self.command.folder / name for name in names])
        if wait:
            self.settle()

    def control(self, label, file=None):
        scope = self.locator("#controls") if file is None else self.locator(".file").nth(file)
        return scope.get_by_label(label, exact=True)

    def set(self, label, value, file=None):
        control = self.control(label, file)
        if not control.is_visible():
            control.locator("xpath=ancestor::details/summary").click()
        if isinstance(value, bool):
            control.set_checked(value)
        elif control.get_attribute("type") == "text":
            control.fill(value)
        else:
            control.select_option(label=value)
        self.settle()

    def saved(self, label):
        """The name and the bytes of the file that a button saves."""
        button = self.get_by_role("button", name=label)
        if not self.is_firefox:
            with self.expect_download() as download:
                button.click()
            self.settle()
            return download.value.suggested_filename, download.value.path().read_bytes()
        button.click()  # Playwright is not told of Firefox's downloads.
        for _ in range(500):
            files = list(self.downloads.iterdir())
            if len(files) == 1 and files[0].suffix != ".part" and files[0].stat().st_size > 0:
                break
            time.sleep(0.02)
        content = files[0].read_bytes()
        files[0].unlink()
        self.settle()
        return files[0].name, content

    def messages(self):
        return self.locator("#messages p").all_text_contents()

    def run_shown_command(self, *more):
        words = shlex.split(self.text_content("#command"))[1:]
        line = [self.command.path, *words, *more]
        return subprocess.run(line, cwd=self.command.folder, capture_output=True, check=False)

    def assert_same_as_command(self, output="Save the output"):
        done = self.run_shown_command()
        assert done.returncode == 0, done.stderr
        notes = done.stderr.decode().removesuffix("\n").split("\n") if done.stderr else []
        assert self.messages() == [note.removeprefix("lcis: ") for note in notes]
        assert self.saved(output)[1] == done.stdout
        assert self.saved("Save the SVG")[1] == (self.command.folder / "picture.svg").read_bytes()


@pytest.fixture
def page(browser, command, downloads):
    """Every test also checks that the page makes no request and has no fault of its own."""
    context = browser.new_context(viewport={"width": 1300, "height": 1000}, **UNSET)
    tab = context.new_page()
    faults = []
    tab.on("pageerror", lambda error: faults.append(str(error)))
    tab.on("dialog", lambda dialog: faults.append(dialog.message) or dialog.dismiss())
    tab.on("console", lambda line: line.type == "error" and faults.append(line.text))
    requests = []
    tab.on("request", lambda request: requests.append(request.url))
    tab.goto(ADDRESS)
    own = Page(tab, command, downloads)
    own.settle()
    yield own
    context.close()
    assert faults == []
    assert [url for url in requests if not url.startswith((ADDRESS, "blob:", "data:"))] == []
