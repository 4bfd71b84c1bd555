"""One part of a record at a time, made so large that starting the program no longer hides how its cost grows."""
import records
from measure import SCRATCH, certificate, ratio, row, table, tankcert


def printing(record):
    return certificate(record)[0]


def reading_a_workbook(record):
    tankcert("convert", record, "-o", record.with_suffix(".xlsx"))
    return tankcert("convert", record.with_suffix(".xlsx"), "-o", SCRATCH / "read.json")


table("work", "size", "CPU, s", "MB", "at ten times, CPU, s", "MB", "ratio")
for title, work, size, example, way, times in (
    ("Vertical tank's certificate", printing, "64 stations", "vertical-double-deck", records.stations, 1),
    ("Vertical tank's certificate", printing, "40 fixtures", "vertical-double-deck", records.fixtures, 10),
    ("Sphere's certificate", printing, "1600 points", "sphere-total-station-inside", records.points, 100),
    ("Ship's certificate", printing, "6 sections a tank", "ship-twelve-tanks", records.sections, 1),
    ("Quantity ticket", printing, "600 table rows", "quantity-receipt", records.table_rows, 100),
    ("Reading a workbook", reading_a_workbook, "1600 points", "sphere-total-station-inside", records.points, 100),
):
    small, big = (work(records.write(example, way, times=factor)) for factor in (times, 10 * times))
    row(title, size, small.cpu_seconds, small.megabytes, big.cpu_seconds, big.megabytes, ratio(big.cpu_seconds, small.cpu_seconds))
