"""Writes marked.xlsx, marked.ods and marked.xls as LibreOffice saves them.

They have hidden and struck-through rows, footnote marks, ditto marks and percentages. All data is
invented. Needs openpyxl and soffice; the tests do not.
"""

import pathlib
import tempfile

from generate import convert

PREFIXES = {"office": "office", "table": "table", "text": "text", "style": "style",
            "number": "datastyle"}
STYLES = """
<office:styles>
<style:style style:name="Rejected" style:family="table-cell">
<style:text-properties style:text-line-through-style="solid"/></style:style>
</office:styles>
<office:automatic-styles>
<number:percentage-style style:name="N1"><number:number number:decimal-places="1"
number:min-integer-digits="1"/><number:text>%</number:text></number:percentage-style>
<style:style style:name="percent" style:family="table-cell" style:data-style-name="N1"/>
<style:style style:name="struck" style:family="table-cell">
<style:text-properties style:text-line-through-style="solid"/></style:style>
<style:style style:name="line" style:family="text">
<style:text-properties style:text-line-through-style="solid"/></style:style>
<style:style style:name="up" style:family="text">
<style:text-properties style:text-position="super 58%"/></style:style>
<style:style style:name="down" style:family="text">
<style:text-properties style:text-position="sub 58%"/></style:style>
</office:automatic-styles>
"""


def span(style, text):
    return f'<text:span text:style-name="{style}">{text}</text:span>'


def cell(value, style=None):
    start = f'<table:table-cell table:style-name="{style}"' if style else "<table:table-cell"
    if isinstance(value, str):
        return f'{start} office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
    kind = "percentage" if style == "percent" else "float"
    return f'{start} office:value-type="{kind}" office:value="{value}"/>'


def row(*cells, visibility="visible"):
    return f'<table:table-row table:visibility="{visibility}">{"".join(cells)}</table:table-row>'


def sheet(name, *rows):
    return f'<table:table table:name="{name}">{"".join(rows)}</table:table>'


def list_sheets():
    yield sheet(
        "Tests",
        row(*map(cell, ["test", "r_e", "r_t", "remark"])),
        row(*map(cell, ["T1", 112, 100])),
        row(*map(cell, ["T2", 125, 120]), visibility="collapse"),
        row(*map(cell, ["T3", 154, 140]), visibility="filter"),
        row(*(cell(value, "struck") for value in ["T4", 187, 160])),
        row(cell("T5"), cell(194, "Rejected"), cell(180)),
        row(*map(cell, [span("line", "T6") + "a", 214, 200])),
        row(*map(cell, ["T7", 249, 220]), cell("to be repeated", "struck")),
        row(*map(cell, ["T8", 262, 240])))
    yield sheet(
        "Cells",
        row(*map(cell, ["lab", "F", f"A [mm{span('up', 2)}]", f"f{span('down', 'c28')}",
                        "rho [%]", "share"])),
        row(*map(cell, ["North", "154" + span("up", 1), 10, 30]),
            cell(0.008, "percent"), cell(0.25, "percent")),
        row(*map(cell, ['"', span("up", 2) + "160", 20, "31" + span("down", 3)]),
            cell(1.1), cell(0.5, "percent")),
        row(*map(cell, ["South", 170, '"', 32]), cell(0.0125, "percent"), cell(1, "percent")),
        row(*map(cell, ["South", 180, 40, 33]), cell(0.02, "percent"), cell(1, "percent")))


def main():
    namespaces = " ".join(f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
                          for prefix, name in PREFIXES.items())
    document = (f'<?xml version="1.0" encoding="UTF-8"?><office:document {namespaces} '
                'office:mimetype="application/vnd.oasis.opendocument.spreadsheet">'
                f'{STYLES}<office:body><office:spreadsheet>{"".join(list_sheets())}'
                "</office:spreadsheet></office:body></office:document>")
    with tempfile.TemporaryDirectory() as scratch:
        source = pathlib.Path(scratch) / "marked.fods"
        source.write_text(document, encoding="utf-8")
        convert(source)


if __name__ == "__main__":
    main()
