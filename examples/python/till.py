"""A till that prints with python-escpos."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from escpos.constants import QR_ECLEVEL_M


def print_receipt(printer: Any, basket: Mapping[str, int]) -> None:
    """Prints on any python-escpos printer. Prices are in cents."""
    printer.set(align="center", double_height=True, double_width=True)
    printer.textln("TEA ROOM")
    printer.set(align="center", normal_textsize=True)
    printer.textln(f"{datetime.now().astimezone():%H:%M}\n")
    printer.set(align="left")
    for name, cents in basket.items():
        printer.textln(f"{name:40}{cents / 100:8.2f}")
    printer.set(bold=True)
    printer.textln(f"{'Total':40}{sum(basket.values()) / 100:8.2f}\n")
    printer.set(align="center", bold=False)
    printer.qr("https://example.com/tea", ec=QR_ECLEVEL_M, size=5, native=True)
    printer.cut()
