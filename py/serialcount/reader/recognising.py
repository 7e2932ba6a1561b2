"""Recognise a workbook or a file name without opening it."""

import re

_FILE_NAME = (
    r"""(?i)\s*["']?([^\n,;]{0,250}\.(csv|tsv|txt|dat|md|jsonl?|xls[xm]?|ods|html?|zip|pdf)"""
    r"""|https?://\S{1,500})["']?\s*"""
)


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def is_file_name(text: str) -> bool:
    return len(text) < 600 and bool(re.fullmatch(_FILE_NAME, text))
