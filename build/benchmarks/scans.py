"""A scan from its text file to its diameters, beside NumPy and SciPy."""
import subprocess

from measure import PROGRAM, ROOT

subprocess.run([ROOT / "build/bench-scan", PROGRAM], check=True)
