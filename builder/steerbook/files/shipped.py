"""Where the master, its editions and the templates are: inside an installed package, or in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parents[1]

MASTER = ROOT / "defaults.xlsx"
EXPORT = ROOT / "defaults.toml"
EDITIONS = ROOT / "editions"
TEMPLATES = ROOT / "templates"
THEME = TEMPLATES / "theme.yaml"
