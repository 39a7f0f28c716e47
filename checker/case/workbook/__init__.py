"""A case as a workbook.

A *form* has a field on each row and its key in a column of its own; with several value columns, each is
an item of a list. A *table* has an item on each row, below a row of keys that starts with the list's own.
The reader goes by those keys alone, so a workbook keeps opening when labels, order or layout change.
"""
