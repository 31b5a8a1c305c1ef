// A till's receipt, as the bytes that it would send to the printer.
// @ts-check

import ReceiptPrinterEncoder from "@point-of-sale/receipt-printer-encoder";

/**
 * @param {[name: string, cents: number][]} basket
 * @returns {Uint8Array}
 */
export function receipt(basket) {
  /** @type {(line: [string, number]) => string[]} */
  const row = ([name, cents]) => [name, (cents / 100).toFixed(2)];
  const columns = [{ width: 40 }, { width: 8, align: "right" }];
  const total = basket.reduce((sum, [, cents]) => sum + cents, 0);
  return new ReceiptPrinterEncoder({ columns: 48, feedBeforeCut: 4 })
    .initialize()
    .align("center")
    .size(2, 2)
    .line("TEA ROOM")
    .size(1, 1)
    .line(new Date().toTimeString().slice(0, 5))
    .align("left")
    .table(columns, basket.map(row))
    .rule()
    .table(columns, [row(["Total", total])])
    .cut("partial")
    .encode();
}
