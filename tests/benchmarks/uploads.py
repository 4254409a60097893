"""Processor time that the heaviest file of each kind costs its reader, whether it is read or refused.

python -m tests.benchmarks.uploads
"""

import io
import json
import os
import time
from datetime import datetime, timedelta

import django
import numpy as np
import openpyxl

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cheq.settings")


def workbook(rows):
    book, content = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(content)
    return content.getvalue()


def hours(years):
    """Each hour's time and light, at latitude 40° on the Greenwich meridian."""
    from solarcore.climate import sun

    light = np.rint(0.55 * sun.extraterrestrial_w_m2(40, sun.SOLAR_TIME_H + sun.EQUATION_OF_TIME_H)).tolist()
    times = [datetime(2001, 1, 1) + timedelta(hours=hour) for hour in range(8760)]
    return [(year, at, ghi) for year in years for at, ghi in zip(times, light, strict=True)]


def cases():
    from cheq.files.documents import read_json
    from cheq.files.skyline import read_skyline
    from cheq.files.weather import read_weather_file
    from cheq.studies.industrial.measured import read_day
    from cheq.studies.lab.uploads import read_points

    names = ("time", "Gb(i)", "Gd(i)", "Gr(i)", "H_sun", "T2m", "WS10m", "Int")
    rows = [
        (f"{y}{at:%m%d:%H}30", g // 2, g // 2, 0.0, 12.34, 15.25, 1.52, 0.0) for y, at, g in hours(range(2005, 2024))
    ]
    header = "Latitude (decimal degrees): 40\nLongitude (decimal degrees): 0\nSlope: 0 deg.\n"
    yield "19 years, CSV", read_weather_file, header + "\n".join(",".join(map(str, row)) for row in [names, *rows])
    inputs = {"location": {"latitude": 40, "longitude": 0}, "mounting_system": {"fixed": {"slope": {"value": 0}}}}
    outputs = {"hourly": [dict(zip(names, row, strict=True)) for row in rows[: 17 * 8760]]}
    yield "17 years, JSON", read_weather_file, json.dumps({"inputs": inputs, "outputs": outputs})
    epw = [
        [y, at.month, at.day, at.hour + 1, 0, "?", 15, *[1] * 6, g, 0, g // 2, *[9] * 19] for y, at, g in hours([2001])
    ]
    yield "EPW as XLSX", read_weather_file, workbook([["LOCATION", "x", "-", "ESP", "-", 0, 40, 0, 0, 0], *epw])
    yield "2 million cells as weather", read_weather_file, "1,2,3,4,5,6,7,8,9,10\n" * 199_000
    yield "20 MB of stray bytes", read_weather_file, "é".encode() + b"\xe9" * (20 * 2**20 - 2)
    day = [(f"{s // 3600}:{s // 60 % 60:02}:{s % 60:02}", s % 977 / 2, s % 313 / 10) for s in range(0, 86400, 5)]
    yield "a day by 5 s, CSV", read_day, "hora;G;aire\n" + "\n".join(";".join(map(str, row)) for row in day)
    yield "a day by 5 s, XLSX", read_day, workbook([("hora", "G", "aire"), *day[:14_000]])
    points = "G;aire;entrada;salida;caudal (l/h)\n"
    lines = [f"{700 + n / 100};{n / 1000};{20 + n / 1000};{30 + n / 1000};{100 + n / 1000}\n" for n in range(19_990)]
    yield "20,000 points", read_points, points + "".join(lines)
    yield "150,000 points", read_points, points + "900;20;30;40;100\n" * 150_000
    yield "4 MB of headings", read_points, (("ñ" * 99 + ";") * 330 + "\n") * 60
    yield "4 MB as a skyline", read_skyline, ("1 " * 2000 + "\n") * 1000
    yield "JSON of 200,000 values", read_json, json.dumps({"a": ["\n"] * 130_000})


def main():
    django.setup()
    from cheq.problems import InvalidInputError

    for name, read, content in cases():
        data = content.encode() if isinstance(content, str) else content
        start, answer = time.process_time(), "read"
        try:
            read(data)
        except InvalidInputError as error:
            answer = error.problems[0].message[:60]
        print(f"{name:28}{len(data) / 2**20:6.1f} MB{time.process_time() - start:7.2f} s  {answer}")


if __name__ == "__main__":
    main()
