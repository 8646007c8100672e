"""A script that turns the workbook on standard input into lines of JSON.

Each sheet is `[name, visible]`, then its rows from the first, then `[]`.
"""

import io
import json
import sys
from contextlib import suppress

DAMAGED = 3
_MOST_MEMORY = 1500 * 2**20


def _cap_memory() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # a lower cap is already in force, or the system has none
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))


def _text(cell: object) -> str:
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)


def _write_sheets(data: bytes) -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        print(json.dumps([about.name, about.visible == SheetVisibleEnum.Visible]))
        margin = [""] * sheet.start[1] if sheet.start else []
        for row in sheet.iter_rows() if sheet.start else ():
            print(json.dumps([*margin, *map(_text, row)] if row.count("") < len(row) else [""]))
        print("[]")


if __name__ == "__main__":
    _cap_memory()
    try:
        _write_sheets(sys.stdin.buffer.read())
    except MemoryError:
        raise
    except BaseException as error:  # the library's panics are not Exceptions
        if "limit exceeded" in str(error):
            raise
        sys.exit(DAMAGED)
