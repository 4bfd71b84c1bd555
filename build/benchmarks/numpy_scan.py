"""The yardstick for a scan: a vertical tank's diameters from its record, in NumPy and SciPy.

usage: numpy_scan.py RECORD sample|all

With "sample" it works as tankcert does: a robust fit to a sample, then one pass over all the points. With "all" it
then gives SciPy all of each course's points, as a script usually would. Either way it does less than tankcert, having
no bottom, coverage, dents or capacity table.
"""
import json
import sys
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

SEAM_MM, SAMPLE = 120, 6000

record = Path(sys.argv[1])
data = json.loads(record.read_text("utf-8"))["data"]
heights = [course["height_mm"] for course in data["shell"]["courses"]]
seams = np.cumsum([0] + heights) - data["bottom"]["datum_above_edge_mm"]

points = np.loadtxt(record.parent / data["scan"]["files"][0]["path"])
points *= 1000
points -= data["scan"]["datum_mm"]


def course_of(p, i):
    return p[(p[:, 2] > seams[i] + SEAM_MM) & (p[:, 2] < seams[i + 1] - SEAM_MM)]


def radii(p, axis):
    """Each point's distance from a leaning axis, less the ovality."""
    x, y = p[:, 0] - axis[0] - axis[2] * p[:, 2], p[:, 1] - axis[1] - axis[3] * p[:, 2]
    square = x * x + y * y
    return np.sqrt(square) - (axis[4] * (x * x - y * y) + axis[5] * 2 * x * y) / square


def consensus(p, random):
    best, most = None, 0
    for three in p[random.integers(len(p), size=(200, 3)), :2]:
        a, b, c = np.linalg.lstsq(np.c_[2 * three, np.ones(3)], (three**2).sum(1), rcond=None)[0]
        radius = np.sqrt(c + a * a + b * b)
        near = np.count_nonzero(abs(np.hypot(p[:, 0] - a, p[:, 1] - b) - radius) < 80)
        if near > most:
            best, most = (a, b, radius), near
    return best


def refit(p, radius):
    """The radius of the circle that best fits a course's points, once they are stood upright."""
    x, y = p[:, 0] - fit[0] - fit[2] * p[:, 2], p[:, 1] - fit[1] - fit[3] * p[:, 2]
    oval = np.hypot(x, y) - radii(p, fit)

    def residuals(c):
        return np.hypot(x - c[0], y - c[1]) - oval - c[2]

    def slopes(c):
        reach = np.hypot(x - c[0], y - c[1])
        return np.c_[(c[0] - x) / reach, (c[1] - y) / reach, -np.ones(len(x))]

    return least_squares(residuals, [0, 0, radius], slopes, loss="cauchy", f_scale=5).x[2]


random = np.random.default_rng(1)
sample = points[random.integers(len(points), size=SAMPLE)]
courses = [course_of(sample, i) for i in range(len(heights))]
wall, owner = np.vstack(courses), np.repeat(range(len(courses)), [len(c) for c in courses])
x, y, radius = consensus(wall[::8], random)
fit = np.r_[x, y, 0, 0, 0, 0, [radius] * len(courses)]
for scale in (50, 5):
    fit = least_squares(lambda f: radii(wall, f) - f[6:][owner], fit, loss="cauchy", f_scale=scale, x_scale="jac").x
cut = 4.685 * 1.4826 * np.median(abs(radii(wall, fit) - fit[6:][owner]))

diameters = []
for i, radius in enumerate(fit[6:]):
    own = course_of(points, i)
    r = radii(own, fit)
    near = abs(r - radius) < cut
    if sys.argv[2] == "all":
        diameters.append(2 * refit(own[near], radius))
    else:
        diameters.append(2 * r[near].mean())
print(json.dumps({"summary": {"inner_diameters_mm": diameters}}))
