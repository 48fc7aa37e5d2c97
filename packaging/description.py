"""Gives the build the README as the package's description. On PyPI a relative link leads nowhere.

If pyproject.toml names a Repository among its URLs, such links lead to the release's tag there.
Otherwise a link becomes its text and the file's path, and a picture is left out.
"""

import re
from pathlib import Path

# Code comes first, so that nothing in it is taken for a link.
CODE_OR_RELATIVE_LINK = re.compile(
    r"^```.*?^```|`[^`\n]*`|(?P<picture>!?)\[(?P<text>[^][]*)\]\((?!\w+:|#)(?P<path>[^)\s]+)\)",
    re.MULTILINE | re.DOTALL,
)


def description(readme, repository, version):
    def mended(match):
        picture, text, path = match.group("picture", "text", "path")
        if path is None:
            return match[0]
        if repository:
            view = "raw" if picture else "blob"
            return f"{picture}[{text}]({repository.rstrip('/')}/{view}/v{version}/{path})"
        file = path.partition("#")[0]
        return "" if picture else f"`{file}`" if text == file else f"{text} (`{file}`)"

    ending = "" if repository else "\nThe files that are named here are in the source package.\n"
    return CODE_OR_RELATIVE_LINK.sub(mended, readme) + ending


def dynamic_metadata(_settings, project):
    readme = Path("README.md").read_text(encoding="utf-8")
    text = description(readme, project.get("urls", {}).get("Repository"), project["version"])
    return {"readme": {"content-type": "text/markdown", "text": text}}
