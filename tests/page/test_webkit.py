"""The page from a disk in WebKitGTK. Playwright cannot drive that, so these tests use WebDriver."""

import json
import os
import shlex
import shutil
import signal
import socket
import subprocess
import time
import urllib.request
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
ADDRESS = (ROOT / "build/lcis.html").as_uri()
# Keeps each file that the page saves, since WebDriver is not told of downloads. This may run before
# the page's script, which needs a real address for its worker.
WATCH = """
window.faults = [];
addEventListener("error", ({ message }) => faults.push(message));
addEventListener("unhandledrejection", ({ reason }) => faults.push(String(reason)));
const addressOf = URL.createObjectURL;
URL.createObjectURL = (blob) => addressOf(window.saved = blob);
HTMLAnchorElement.prototype.click = () => {};
"""


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


class WebKit:
    def __init__(self, port):
        self.address = f"http://127.0.0.1:{port}/session"
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        self.address += "/" + self.post("", capabilities={})["sessionId"]

    def post(self, path, **fields):
        with self.opener.open(self.address + path, json.dumps(fields).encode(), 120) as reply:
            return json.load(reply)["value"]

    def close(self):
        self.opener.open(urllib.request.Request(self.address, method="DELETE"), timeout=120).close()

    def script(self, text, *arguments):
        return self.post("/execute/sync", script=text, args=arguments)

    def element(self, selector):
        (name,) = self.post("/element", using="css selector", value=selector).values()
        return f"/element/{name}"

    def text(self, selector):
        return self.script("return document.querySelector(arguments[0]).textContent", selector)

    def settle(self):
        done = 'main > :not([hidden]) [data-state="done"], #paper[data-state="done"]:not([hidden])'
        wait_for(lambda: self.script("return !!document.querySelector(arguments[0])", done))

    def open(self, tab=""):
        self.post("/url", url=ADDRESS + tab)
        self.script(WATCH)
        self.settle()

    def click(self, selector):
        self.script("document.querySelector(arguments[0]).click()", selector)
        self.settle()

    def give(self, names):
        paths = "\n".join(str(ROOT / "examples" / name) for name in names)
        self.post(self.element("#any-files") + "/value", text=paths)
        wait_for(lambda: self.text("#choice") != "")
        self.settle()


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="module")
def driver_port():
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    line = ["xvfb-run", "--auto-servernum", "WebKitWebDriver", f"--port={port}"]
    with subprocess.Popen(line, start_new_session=True) as process:
        try:
            wait_for(lambda: is_listening(port))
            yield port
        finally:
            os.killpg(process.pid, signal.SIGTERM)


@pytest.fixture
def webkit(driver_port):
    """Each test has its own browser, since a page that follows another starts far more slowly."""
    browser = WebKit(driver_port)
    yield browser
    faults = browser.script("return window.faults")
    browser.close()
    assert faults == []


def assert_same_as_command(webkit, command):
    shutil.copytree(ROOT / "examples", command.folder, dirs_exist_ok=True)
    expected = command(*shlex.split(webkit.text("#command"))[1:])
    assert webkit.text("#output") == expected
    assert webkit.script('return document.querySelectorAll("#picture path").length') > 2
    webkit.click("#saves button")
    assert webkit.script("return saved.text()") == expected


@pytest.mark.parametrize("tab", ["", "#meter", "#subsequence", "#order", "#synteny"])
def test_each_example(webkit, command, tab):
    webkit.open(tab)
    assert_same_as_command(webkit, command)


@pytest.mark.parametrize(
    ("names", "job"),
    [(["house.csv"], "meter"), (["fern.bed", "hits.tsv", "moss.bed"], "synteny")],
)
def test_files_from_the_disk(webkit, command, names, job):
    webkit.open()
    webkit.give(names)
    assert webkit.text("#command").startswith(f"lcis {job} {names[0]}")
    assert_same_as_command(webkit, command)


def test_the_paper(webkit):
    webkit.open("#paper?x=2+3+1&y=2+1+3")
    webkit.click("#step-end")
    assert webkit.text("#step-words").endswith("The largest entry, 2, is the length.")
    assert "It gives 2 3.accepted" in webkit.text("#traceback-ours")
