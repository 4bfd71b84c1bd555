"""The ship of twelve tanks with every table at 1 cm, beside ReportLab."""
import sys

import records
from measure import ROOT, SCRATCH, certificate, go_benchmarks, process, ratio, row, table, tankcert

record = records.write("ship-twelve-tanks", records.at_one_centimetre)
whole, pages = certificate(record)
tenfold, more_pages = certificate(records.write("ship-twelve-tanks", records.at_one_centimetre, records.tanks, times=10))
drawn = {way: process(sys.executable, ROOT / "build/benchmarks/reportlab_tables.py", way, "12") for way in ("by_text_object", "by_string")}

table("whole process", "pages", "s", "CPU, s", "MB", "time against the first")
for title, count, cost in (
    ("tankcert: volumes, budgets, tables and PDF", pages, whole),
    ("The same with 120 tanks", more_pages, tenfold),
    ("The 12 tanks as a workbook", pages, tankcert("certificate", record, "-o", SCRATCH / "certificate.xlsx")),
    ("ReportLab, with one text object to a page", int(drawn["by_text_object"].output.split()[0]), drawn["by_text_object"]),
    ("ReportLab, with `drawRightString`", int(drawn["by_string"].output.split()[0]), drawn["by_string"]),
):
    row(title, count, *cost.figures(), ratio(cost.seconds, whole.seconds))

parts = {name: ms / 1000 for name, ms in go_benchmarks("./templates/internal/ship", "ComputeTwelveTanks|TwelveTanksTables|LongTablePDF", "-benchtime", "3x").items()}
print()
table("part", "s", "time against tankcert's pages")
row("Recomputing, as each edit does", parts["ComputeTwelveTanks"], "")
row("Working out all the tables", parts["TwelveTanksTables"], "")
for title, seconds in (
    ("tankcert's pages, from figures that are ready", parts["LongTablePDF"]),
    ("ReportLab's, with one text object to a page", float(drawn["by_text_object"].output.split()[1])),
    ("ReportLab's, with `drawRightString`", float(drawn["by_string"].output.split()[1])),
):
    row(title, seconds, ratio(seconds, parts["LongTablePDF"]))
