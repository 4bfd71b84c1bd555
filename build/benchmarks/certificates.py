"""Each kind of certificate as a whole process, from the record's file to the sealed PDF."""
import records
from measure import certificate, ratio, row, table, tankcert

table("certificate", "pages", "s", "CPU, s", "MB", "ten times the", "s", "MB", "ratio")
for title, example, *ways in (
    ("Vertical tank, the worked example", "vertical-appendix-e", records.stations, records.fixtures),
    ("Vertical tank, 100,000 m³", "vertical-double-deck", records.stations, records.fixtures),
    ("Sphere", "sphere-total-station-inside", records.points, records.fixtures),
    ("Ship, 12 tanks at 25 cm", "ship-twelve-tanks", records.tanks),
    ("Hydrostatic tank gauge", "htg-hand-gauging", records.table_rows),
    ("Quantity ticket", "quantity-receipt", records.table_rows),
):
    usual, pages = certificate(records.write(example))
    large, _ = certificate(records.write(example, *ways, times=10))
    enlarged = " and ".join(map(records.part_of, ways))
    row(title, pages, *usual.figures(), enlarged, large.seconds, large.megabytes, ratio(large.seconds, usual.seconds))
row("Starting alone: `--version`", "", *tankcert("--version").figures(), "", "", "", "")
