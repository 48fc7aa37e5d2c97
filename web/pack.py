"""Puts the page into one file. Usage: pack.py EMSCRIPTEN_BUILD_FOLDER PAGE"""

import base64
import gzip
import hashlib
import html
import json
import re
import sys
from pathlib import Path

WEB = Path(__file__).resolve().parent
ROOT = WEB.parent
# A module comes after those that it imports.
MODULES = ["dom", "solver", "jobs", "command", "controls", "files", "advice", "messages"]
MODULES += ["picture", "result", "stepper", "paper_table", "paper_tracebacks", "paper", "page"]
MOST_BYTES = 2_000_000


def text_of(path: Path) -> str:
    return path.read_text("utf-8")


def joined_modules() -> str:
    """A page on file:// cannot import files, so the modules become one and share their names."""
    script = "".join(text_of(WEB / f"{name}.js") for name in MODULES)
    return re.sub(r"^import [^;]*;\n|^export ", "", script, flags=re.MULTILINE)


def data_of(build: Path, script: str) -> str:
    """What the script needs besides itself, as JSON that cannot end its element."""
    packed = gzip.compress((build / "lcis_page.wasm").read_bytes(), mtime=0)
    examples = [p for p in sorted((ROOT / "examples").iterdir()) if f'"{p.name}"' in script]
    data = {
        "solver": base64.b64encode(packed).decode(),
        "worker": text_of(build / "lcis_page.js") + text_of(WEB / "worker.js"),
        "examples": {path.name: text_of(path) for path in examples},
    }
    return json.dumps(data).replace("<", "\\u003c")


def page_of(build: Path) -> bytes:
    script = joined_modules()
    parts = {
        "STYLE": f"<style>{text_of(WEB / 'style.css')}</style>",
        "NOTICES": html.escape(f"{text_of(ROOT / 'LICENSE')}\n{text_of(build / 'NOTICES')}"),
        "DATA": f'<script id="data" type="application/json">{data_of(build, script)}</script>',
        "SCRIPT": f'<script type="module">{script}</script>',
        "HASH": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    }
    template = text_of(WEB / "index.html")
    return re.sub(r"(?:<!-- )?@([A-Z]+)@(?: -->)?", lambda mark: parts[mark[1]], template).encode()


if __name__ == "__main__":
    page = page_of(Path(sys.argv[1]))
    if len(page) >= MOST_BYTES:
        sys.exit(f"The page has {len(page):,} bytes, and must have fewer than {MOST_BYTES:,}.")
    Path(sys.argv[2]).write_bytes(page)
    print(f"{sys.argv[2]} has {len(page):,} bytes. Open it in a browser.")
