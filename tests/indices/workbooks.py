"""Made-up workbooks, in both file formats."""

import io

import openpyxl
import xlwt

MONTHS = ["Jan", "Feb", "Mär", "Apr", "Mai", "Jun", "Jul", "Aug", "Sep", "Okt", "Nov", "Dez"]


def year_row(year, value, *beyond):
    return [f"{year} ...", *[value] * 13, *beyond]


def long_series(*rows, titles=("5.1 Erfundene Reihen",)):
    head = [["Berichtsjahr", "Berichtsmonat", *[None] * 11, "Jahresdurchschnitt"], [None, *MONTHS]]
    body = (row if len(row) > 1 else [None, *row] for row in rows)
    return [*([title] for title in titles), *head, *body]


def as_xlsx(sheets):
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def as_xls(sheets):
    book, file = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for y, row in enumerate(rows):
            for x, cell in enumerate(row):
                sheet.write(y, x, cell)
    book.save(file)
    return file.getvalue()
