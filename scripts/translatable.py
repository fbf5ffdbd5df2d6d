"""Prints the workbench's texts as a Qt Linguist file, to start a translation from.

Usage: python scripts/translatable.py > translations/asymgear_de.ts
"""

import ast
from pathlib import Path
from xml.etree import ElementTree

REPO = Path(__file__).resolve().parent.parent


def texts() -> list[str]:
    """What `tr` and `noop` mark, and each parameter's caption, help and choices."""
    found = set()
    for path in [*REPO.glob("freecad_asymgear/**/*.py"), *REPO.glob("core/**/*.py")]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "noop"):
                found |= {a.value for a in node.args if isinstance(a, ast.Constant)}
            elif isinstance(node, ast.AnnAssign) and isinstance(node.value, ast.Call):
                found |= _of_parameter(node.target, node.value)
    return sorted(found)


def _of_parameter(target: ast.expr, call: ast.Call) -> set[str]:
    words = [word for key in call.keywords if key.arg == "words" for word in ast.walk(key)]
    if isinstance(call.func, ast.Call) and ast.unparse(call.func.func) == "one_of":
        words += call.func.args
    own = {
        n.value
        for n in [*call.args, *words]
        if isinstance(n, ast.Constant) and isinstance(n.value, str)
    }
    if not any(text.endswith(".") for text in own):
        return set()
    return own | {ast.unparse(target).removesuffix("_um").replace("_", " ").capitalize()}


if __name__ == "__main__":
    root = ElementTree.Element("TS", version="2.1")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "asymgear"
    for text in texts():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        ElementTree.SubElement(message, "translation", type="unfinished")
    ElementTree.indent(root)
    print(ElementTree.tostring(root, "unicode"))
