"""Writes invented.xlsx, invented.ods and invented.xls as LibreOffice saves them.

All data is invented. Needs openpyxl and soffice; the tests need neither.
"""

import datetime
import pathlib
import subprocess
import tempfile

import openpyxl
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment

FOLDER = pathlib.Path(__file__).parent
R_E = [112, 125, 154, 187, 194, 214, 249, 262, 268, 319, 333, 349]


def add_tests(sheet):
    """A header of two levels, r_t by formula, a number as text, and a test with no result."""
    sheet.append(["Test", "Resistance"])
    sheet.append([None, "r_e", "r_t"])
    sheet.merge_cells("A1:A2")
    sheet.merge_cells("B1:C1")
    for index, r_e in enumerate(R_E):
        sheet.append([f"T{index + 1}", str(r_e) if index == 2 else r_e, f"=100+20*{index}"])
    sheet.append(["T13", "=NA()", 340])
    sheet["B3"].comment = Comment("A comment is no part of the cell.", "")
    chart = BarChart()
    chart.add_data(Reference(sheet, min_col=3, min_row=3, max_row=14))
    sheet.add_chart(chart, "E2")


def add_kinds(sheet):
    sheet.append([0.1, -7, 1234.56, 1.5e-9, 123456789012, 0.25, 12.5])
    sheet["F1"].number_format = "0%"
    sheet["G1"].number_format = '[Red]0.0 "mm"'
    sheet.append(["σ  ≤ 𝑓 & <ü>", "two\nlines", "1,5", "_x005F_x0041_"])
    sheet.append([datetime.date(2024, 2, 29), datetime.datetime(1999, 12, 31, 23, 59, 30),
                  datetime.time(6, 30)])
    sheet.append(["=1/4", '="a"&"b"', "=1/0", "=NA()", '=""'])
    sheet.append([])
    sheet.append([5, 5, 5])
    sheet.append([5, 5, 5])


def add_long_texts(sheet):
    """More than one record of an .xls file holds, in narrow and in wide characters."""
    for letter in "aβcδ":
        sheet.append([letter * 5000])


def convert(source):
    """Let LibreOffice save the file in each format, beside this script."""
    for suffix in ["xlsx", "ods", "xls"]:
        subprocess.run(["soffice", f"-env:UserInstallation={source.parent.as_uri()}/profile",
                        "--headless", "--convert-to", suffix, "--outdir", FOLDER, source],
                       check=True)


def main():
    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active.append(["Invented tests"])
    add_tests(book.create_sheet("Tests"))
    add_kinds(book.create_sheet("Größen & kinds"))
    add_long_texts(book.create_sheet("Hidden"))
    book["Hidden"].sheet_state = "hidden"
    with tempfile.TemporaryDirectory() as scratch:
        source = pathlib.Path(scratch) / "invented.xlsx"
        book.save(source)
        convert(source)


if __name__ == "__main__":
    main()
