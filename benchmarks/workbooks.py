"""A workbook that is damaged or too large must be refused in less time than a whole `assess` of a sound one takes.

Also shows what the largest case and a year of hourly counts cost. Run as `python -m benchmarks.workbooks`.
"""

import datetime
import io
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from checker import InputError, load_case
from checker.case.writing import write_case
from checker.examples import example_path

SHEET = "xl/worksheets/sheet2.xml"


def seconds(work: Callable[[], object]) -> float:
    def once() -> float:
        start = time.perf_counter()
        with suppress(InputError):
            work()
        return time.perf_counter() - start

    return min(once() for _ in range(3))


def with_rows(workbook: bytes, rows: bytes) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</sheetData>", rows * (name == SHEET) + b"</sheetData>"))
    return stream.getvalue()


def unusable(sound: bytes) -> dict[str, bytes]:
    return {
        "200 MB unpacked": with_rows(sound, b" " * 200 * 2**20),
        "5 million cells": with_rows(sound, b"<row>" + b"<c/>" * 5_000_000 + b"</row>"),
        "a value in the last cell": with_rows(sound, b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
        "cut off": sound[: len(sound) // 2],
    }


def main() -> bool:
    data = load_case(example_path("reference")).to_data()
    with tempfile.TemporaryDirectory() as folder:
        path, sound = Path(folder, "case.xlsx"), write_case(data, "case.xlsx")
        path.write_bytes(sound)
        command = [sys.executable, "-m", "checker", "assess", str(path), "--json"]
        whole = seconds(partial(subprocess.run, command, check=True, capture_output=True))
        print(f"whole assess of a workbook: {whole:.2f} s")

        slowest = 0.0
        for name, content in unusable(sound).items():
            path.write_bytes(content)
            try:
                load_case(path)
            except InputError:
                taken = seconds(partial(load_case, path))
            else:
                raise SystemExit(f"{name}: not refused")
            slowest = max(slowest, taken)
            print(f"refusing {name}: {taken:.3f} s")

        tubes = [data["tubes"][0] | {"name": name} for name in ("East", *map(str, range(49)))]
        largest = data | {
            "tubes": tubes,
            "routes": data["routes"] | {"diversion": data["routes"]["diversion"][:1] * 500},
        }
        print(f"writing 50 tubes and 500 sections: {seconds(partial(write_case, largest, 'case.xlsx')):.2f} s")
        path.write_bytes(write_case(largest, "case.xlsx"))
        load_case(path)
        print(f"reading them: {seconds(partial(load_case, path)):.2f} s")

        hours = (datetime.datetime(2025, 1, 1) + datetime.timedelta(hours=n) for n in range(8760))
        counts = "".join(f"{hour:%d-%m-%Y;%H:%M};{300 + 70 * hour.hour}\n" for hour in hours)
        Path(folder, "counts.csv").write_text(f"Datum;Uur;Intensiteit\n{counts}", encoding="cp1252")
        data["tubes"][0]["traffic"] = {"counts_file": "counts.csv"}
        path.write_bytes(write_case(data, "case.xlsx"))
        start = time.perf_counter()
        load_case(path)
        print(f"reading a year of hourly counts: {time.perf_counter() - start:.2f} s")

    print(f"slowest refusal ÷ whole assess: {slowest / whole:.2f} (target: at most 1)")
    return slowest <= whole


if __name__ == "__main__":
    sys.exit(not main())
