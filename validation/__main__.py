from pathlib import Path

from asymgear.files import write_text
from validation.page import text

write_text(Path(__file__).parent.parent / "docs" / "validation.md", text())
