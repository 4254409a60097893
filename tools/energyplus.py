"""Run the referee's plants in EnergyPlus, rewrite its results for ``cheq validate``, and time both programs.

pip install ".[energyplus]"
python -m tools.energyplus
"""

import json
import os
import statistics
import tempfile
import time
from pathlib import Path
from typing import Any

import django

_J_PER_KWH = 3.6e6


def _outputs(eso: str) -> dict[tuple[str, str], float]:
    """The year's values, by object and variable."""
    dictionary, data = eso.split("End of Data Dictionary")
    entries = (line.split(" [")[0].split(",") for line in dictionary.splitlines() if "!RunPeriod" in line)
    names = {entry[0]: (entry[2].lower(), entry[3]) for entry in entries}
    rows = (line.split(",") for line in data.splitlines())
    return {names[row[0]]: float(row[1]) for row in rows if row[0] in names}


def run(model: dict[str, Any], weather: str) -> tuple[dict[str, float], str]:
    """The year's figures, and the version that gave them."""
    from pyenergyplus.api import EnergyPlusAPI

    api = EnergyPlusAPI()
    state = api.state_manager.new_state()
    api.runtime.set_console_output_status(state, False)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "in.epJSON").write_text(json.dumps(model), "utf-8")
        (folder / "in.epw").write_text(weather, "utf-8")
        failed = api.runtime.run_energyplus(state, ["-d", name, "-w", f"{name}/in.epw", f"{name}/in.epJSON"])
        api.state_manager.delete_state(state)
        errors = (folder / "eplusout.err").read_text("utf-8")
        if failed or "** Severe" in errors:
            raise SystemExit(errors)
        eso = (folder / "eplusout.eso").read_text("utf-8")
    found = _outputs(eso)

    def kwh(variable: str, *objects: str) -> float:
        return sum(found.get((name, variable), 0.0) for name in objects) / _J_PER_KWH

    figures = {
        "incident_kwh_m2": found["plane", "Surface Outside Face Incident Solar Radiation Rate per Area"] * 8.76,
        "collected_kwh": kwh("Solar Collector Heat Transfer Energy", "field"),
        "primary_loss_kwh": kwh("Pipe Fluid Heat Transfer Energy", "out", "back"),
        "loop_loss_kwh": kwh("Pipe Fluid Heat Transfer Energy", "risers out", "risers back", "ring", "loop"),
        "tank_loss_kwh": -kwh("Water Heater Heat Loss Energy", "solar tank"),
        "taps_kwh": kwh("Water Use Equipment Heating Energy", "taps"),
        "backup_kwh": kwh("Water Heater Heating Energy", "backup"),
    }
    return {name: round(value, 1) for name, value in figures.items()}, eso.split(",")[2].split()[1].split("-")[0]


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cheq.settings")
    django.setup()
    from cheq.validation._energyplus import RESULTS_FILE, plants, solar_fraction
    from solarcore.methods import hourly
    from tools.energyplus_model import model_of, weather_text

    hourly.warm_up()
    results, theirs_s, ours_s, version = {}, [], [], ""
    print(f"{'solar fraction, %':32}  EnergyPlus    ours  ours less")
    for name, given in plants().items():
        model, weather = model_of(given), weather_text(given.resource.site)
        started = time.process_time()
        results[name], version = run(model, weather)
        between = time.process_time()
        ours = 100 * hourly.calculate(*given).solar_fraction
        theirs_s.append(between - started)
        ours_s.append(time.process_time() - between)
        theirs = 100 * solar_fraction(given, results[name])
        print(f"{name:32}{theirs:12.1f}{ours:8.1f}{ours - theirs:+11.1f}  {results[name]}", flush=True)
    lines = ",\n".join(f"  {json.dumps(name)}: {json.dumps(figures)}" for name, figures in results.items())
    RESULTS_FILE.write_text(f'{{"version": "{version}", "plants": {{\n{lines}\n}}}}\n', "utf-8", newline="\n")
    theirs, ours = statistics.median(theirs_s), statistics.median(ours_s)
    print(f"Processor time for a year, median: EnergyPlus {theirs:.1f} s, ours {1000 * ours:.1f} ms")


if __name__ == "__main__":
    main()
