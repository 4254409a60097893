"""Where the program's own files are: inside the package when installed, beside it in a checkout."""

from importlib.metadata import distribution
from pathlib import Path

from solarcore._shipped import files

PACKAGE_DIR = Path(__file__).resolve().parent
_RESOURCES = PACKAGE_DIR / "_resources" if (PACKAGE_DIR / "_resources").is_dir() else PACKAGE_DIR.parent
TEMPLATES_DIR = _RESOURCES / "templates"
STATIC_DIR = _RESOURCES / "static"
FIXTURES_DIR = files.FIXTURES_DIR
FONTS_DIR = Path(distribution("font-source-sans-pro").locate_file("font_source_sans_pro/files"))  # type: ignore[arg-type]
