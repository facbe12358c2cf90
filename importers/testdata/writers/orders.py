"""Writes an order list with XlsxWriter: orders.py OUT FORMULA_RESULT, where the result may be empty."""
import datetime
import sys

import xlsxwriter

out, result = sys.argv[1:]
book = xlsxwriter.Workbook(out)
sheet = book.add_worksheet("Orders")
order, moment = book.add_format({"num_format": '"J"00000'}), book.add_format({"num_format": "yyyy-mm-dd hh:mm"})
sheet.write_row(0, 0, ["id", "from", "to", "containers", "available", "deadline", "note"])
sheet.write_number(1, 0, 42, order)
sheet.write_comment(1, 0, "call first")
sheet.write_row(1, 1, ["EAST", "WEST"])
sheet.write_formula(1, 3, "=1+2", None, *map(int, result.split()))
sheet.write_datetime(1, 4, datetime.datetime(2026, 3, 2, 9, 0), moment)
sheet.write_datetime(1, 5, datetime.datetime(2026, 3, 2, 17, 0), moment)
sheet.write_rich_string(1, 6, book.add_format({"bold": True}), "gate", " 4")
book.close()
