import tearoff
from escpos.printer import Dummy
from till import print_receipt


def sale():
    printer = Dummy()
    print_receipt(printer, {"Green tea": 240, "Crème brûlée": 450})
    return printer.output


def test_the_receipt_keeps_its_layout(receipt_snapshot):
    receipt_snapshot(sale(), "sale", masks=[r"\d\d:\d\d"])


def test_the_receipt_prints_on_the_shops_printer():
    receipt = tearoff.render(sale(), printer="elgin-i9")
    assert receipt.diagnostics == []
    assert "Total".ljust(44) + "6.90" in receipt.text
