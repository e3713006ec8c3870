"""Usage: write_workbook.py xlsxwriter|openpyxl PATH < sheets.json

Sheets are lists of rows, by name. A cell is a value, or an object with a `value` and perhaps a
number `format` or a formula's `result`.
"""

import json
import sys


def cells_of(rows):
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            yield r, c, cell if isinstance(cell, dict) else {"value": cell}


def with_xlsxwriter(path, sheets):
    import xlsxwriter

    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, c, cell in cells_of(rows):
                style = book.add_format({"num_format": cell.get("format", "General")})
                if "result" in cell:
                    sheet.write_formula(r, c, cell["value"], style, cell["result"])
                else:
                    sheet.write(r, c, cell["value"], style)


def with_openpyxl(path, sheets):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for r, c, cell in cells_of(rows):
            sheet.cell(r + 1, c + 1, cell["value"]).number_format = cell.get("format", "General")
    book.save(path)


write = {"xlsxwriter": with_xlsxwriter, "openpyxl": with_openpyxl}[sys.argv[1]]
write(sys.argv[2], json.load(sys.stdin.buffer))
