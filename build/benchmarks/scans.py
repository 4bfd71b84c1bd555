"""A scan from its text file to its diameters, beside NumPy and SciPy."""
import json
import subprocess
import sys

from measure import ROOT, SCRATCH, process, ratio, row, table, tankcert


def measure(points):
    """Yields each program's name, its cost, and its worst diameter's error in millimetres."""
    generate = ["go", "run", "./engine/internal/synthetic/generate", "bench", SCRATCH, str(points)]
    truth = json.loads(subprocess.check_output(generate, cwd=ROOT))
    record, yardstick = SCRATCH / "record.json", ROOT / "build/benchmarks/numpy_scan.py"
    for name, cost in (
        ("tankcert", tankcert("compute", "--json", record)),
        ("NumPy, fitting a sample", process(sys.executable, yardstick, record, "sample")),
        ("NumPy, fitting all", process(sys.executable, yardstick, record, "all")),
    ):
        diameters = json.loads(cost.output)["summary"]["inner_diameters_mm"]
        yield name, cost, max(abs(got - want) for got, want in zip(diameters, truth, strict=True))


usual, tenfold = list(measure(1_000_000)), list(measure(10_000_000))
table("program", "1 million points, s", "CPU, s", "MB", "10 million, s", "CPU, s", "MB", "ratio", "worst diameter, mm off")
for (name, small, small_error), (_, big, big_error) in zip(usual, tenfold):
    row(name, *small.figures(), *big.figures(), ratio(big.seconds, small.seconds), max(small_error, big_error))
