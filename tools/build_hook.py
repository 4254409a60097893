"""Build step: compile the translations, and put templates, static files and fixtures inside the wheel."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ResourcesHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        runpy.run_path(str(Path(self.root, "tools", "messages.py")))["compile_catalogues"]()
        if self.target_name == "wheel" and version != "editable":
            for folder in ("templates", "static"):
                build_data["force_include"][folder] = f"cheq/_resources/{folder}"
            build_data["force_include"]["fixtures"] = "solarcore/_fixtures"
