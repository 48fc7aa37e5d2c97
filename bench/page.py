"""The page in Chromium beside the command on one thread. Usage: page.py BUILD_FOLDER"""

import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

from playwright.sync_api import Playwright, sync_playwright

RUNS = 5
VALUES = 10**6
# Notes when files are chosen, and when a result is on the page.
CLOCK = """
addEventListener("change", () => window.chosen = performance.now(), true);
new MutationObserver((changes) => {
  const isDone = changes.some(({ target }) => target.dataset.state === "done");
  if (isDone) window.done = performance.now();
}).observe(document, { subtree: true, attributeFilter: ["data-state"] });
"""


def inputs() -> dict[str, tuple[str, list[list[str]]]]:
    """For each shape, its tab and the lines of its files."""
    random = Random(1)

    def shuffle() -> list[str]:
        return list(map(str, random.sample(range(VALUES), VALUES)))

    def trend() -> list[str]:
        return [str(i + random.randrange(1000)) for i in range(VALUES)]

    meter = [f"A7,{0 if random.random() < 0.01 else i / 4}" for i in range(VALUES)]
    return {
        "one shuffle": ("subsequence", [shuffle()]),
        "two shuffles": ("subsequence", [shuffle(), shuffle()]),
        "two trends": ("subsequence", [trend(), trend()]),
        "a meter's table": ("clean", [["site,kwh", *meter]]),
        "two lists": ("order", [shuffle(), shuffle()]),
    }


def one_run(playwright: Playwright, build: Path, tab: str, files: list[Path]) -> tuple[float, ...]:
    """Seconds until a fresh browser's page is ready, for its job, and for the command's."""
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page()
    page.add_init_script(CLOCK)
    time.sleep(1)  # The browser's own start is not the page's.
    page.goto(f"{(build / 'lcis.html').as_uri()}#{tab}")
    page.wait_for_selector('[data-state="done"]')
    ready = page.evaluate("done")
    time.sleep(1)
    page.set_input_files("#slot0-files", files)
    page.wait_for_selector('[data-state="done"]', timeout=300_000)
    theirs = page.evaluate("done - chosen")
    words = shlex.split(page.text_content("#command") or "")[1:]
    browser.close()
    start = time.perf_counter()
    line = [str(build / "lcis"), *words, "--threads=1"]
    subprocess.run(line, cwd=files[0].parent, capture_output=True, check=True)
    return ready / 1000, theirs / 1000, time.perf_counter() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
        for shape, (own_tab, texts) in inputs().items():
            paths = [Path(folder, f"input{s}.txt") for s in range(len(texts))]
            for path, text in zip(paths, texts, strict=True):
                path.write_text("\n".join(text) + "\n")
            runs = [
                one_run(driver, Path(sys.argv[1]).resolve(), own_tab, paths) for _ in range(RUNS)
            ]
            first, job, command = map(statistics.median, zip(*runs, strict=True))
            print(
                f"{shape}: ready in {first:.2f} s; a million values take {job:.2f} s, "
                f"{job / command:.1f} times the command's {command:.2f} s",
                flush=True,
            )
