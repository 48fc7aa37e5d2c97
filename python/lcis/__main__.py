"""`python -m lcis` runs the command that was installed with the package."""

import os
import subprocess
import sys
from importlib import metadata
from pathlib import Path

_NAME = "lcis.exe" if os.name == "nt" else "lcis"


def _command() -> Path:
    package = Path(__file__).absolute().parent
    # These are where a build folder has it, and where `pip install --target` puts it.
    places = [package.parent / "bin" / _NAME, package.parent.parent / _NAME]
    for installed in metadata.distributions(name="lcis", path=[str(package.parent)]):
        places[:0] = [Path(str(f.locate())) for f in installed.files or [] if f.name == _NAME]
    for place in places:
        if place.is_file():
            return place
    sys.exit("lcis: the command was not installed with this package")


if __name__ == "__main__":
    _words = [str(_command()), *sys.argv[1:]]
    if os.name == "nt":  # There, exec does not wait for the new process.
        sys.exit(subprocess.call(_words))
    os.execv(_words[0], _words)
