"""Timing a process or a Go benchmark, and printing the figures."""
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("TANKCERT_PROGRAM", ROOT / "build/bin/tankcert")
RUNS = int(os.environ.get("RUNS", 5))
# The folder is removed when the process ends.
_scratch = tempfile.TemporaryDirectory(prefix="tankcert-bench-")
SCRATCH = Path(_scratch.name)
# A slow command is not run again once it has had this many seconds.
PATIENCE = 8
# A machine may pin OpenBLAS to an old kernel, which would slow NumPy unfairly.
ENV = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: bytes

    def figures(self):
        return self.seconds, self.cpu_seconds, self.megabytes


def once(command):
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors, env=ENV)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        output.seek(0)
        errors.seek(0)
        if status != 0:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read().decode()}")
        return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output.read())


def process(*command):
    """Returns the median cost of a command."""
    runs = []
    while len(runs) < RUNS and sum(run.seconds for run in runs) < PATIENCE:
        runs.append(once(command))
    *figures, outputs = zip(*runs)
    return Cost(*map(statistics.median, figures), outputs[0])


def tankcert(*arguments):
    return process(PROGRAM, "--data", SCRATCH / "data", "--lang", "en", *arguments)


def certificate(record):
    """Returns the cost of a record's certificate, and its pages."""
    cost = tankcert("certificate", record, "-o", SCRATCH / "certificate.pdf")
    return cost, int(re.search(rb"Pages: +(\d+)", subprocess.check_output(["pdfinfo", SCRATCH / "certificate.pdf"]))[1])


def go_benchmarks(package, pattern, *flags):
    """Returns the milliseconds that each of some Go benchmarks takes, by name."""
    command = ["go", "test", package, "-run", "^$", "-bench", pattern, *flags]
    output = subprocess.run(command, cwd=ROOT, env=ENV | {"CGO_ENABLED": "0"}, stdout=subprocess.PIPE, text=True)
    found = re.findall(r"^Benchmark(\S+?)(?:-\d+)?\s+\d+\s+([\d.]+) ns/op", output.stdout, re.MULTILINE)
    if output.returncode != 0 or not found:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{output.stdout}")
    return {name: float(nanoseconds) / 1e6 for name, nanoseconds in found}


def ratio(more, less):
    return f"×{more / less:.1f}"


def row(*cells):
    """Prints a table's row, with two or three significant figures in each measurement."""
    def show(cell):
        return f"{cell:.{2 if cell < 3 else 1 if cell < 20 else 0}f}" if isinstance(cell, float) else str(cell)

    print("| " + " | ".join(map(show, cells)) + " |", flush=True)


def table(*headings):
    row(*headings)
    print("|---" * len(headings) + "|")
