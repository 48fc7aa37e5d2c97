import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
# Processes that tests start, such as Dask's workers, need the built package too.
os.environ["PYTHONPATH"] = str(ROOT / "build/python")


@dataclass
class Command:
    """Runs lcis in a scratch folder. LCIS_COMMAND names another build of it."""

    path: Path
    folder: Path

    def file(self, content, name=None):
        name = name or f"input{len(list(self.folder.iterdir()))}.txt"
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def run(self, *arguments, stdin="", status=0):
        done = subprocess.run(
            [self.path, *map(str, arguments)],
            input=stdin,
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            check=False,
            timeout=120,
        )
        assert done.returncode == status, done.stderr
        return done

    def __call__(self, *arguments, **keywords):
        return self.run(*arguments, **keywords).stdout

    def json(self, *arguments, **keywords):
        return json.loads(self(*arguments, "--format", "json", **keywords))

    def error(self, *arguments, status=2, **keywords):
        done = self.run(*arguments, status=status, **keywords)
        assert done.stdout == ""
        return done.stderr


@pytest.fixture
def command(tmp_path):
    return Command(ROOT / os.environ.get("LCIS_COMMAND", "build/lcis"), tmp_path)
