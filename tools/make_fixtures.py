"""Writes the three sample jobs in fixtures/. All their data is invented.

Run it with no arguments: python tools/make_fixtures.py
"""

from collections.abc import Callable
from pathlib import Path

ESC, GS = b"\x1b", b"\x1d"
INITIALISE = ESC + b"@"
LEFT, CENTRE = ESC + b"a\x00", ESC + b"a\x01"
CUT = GS + b"VB\x50"
FONT_B, BOLD, TALL, WIDE = 0x01, 0x08, 0x10, 0x20
WIDTH_DOTS = 576

Ink = Callable[[int, int], bool]


def words(*numbers: int) -> bytes:
    return b"".join(number.to_bytes(2, "little") for number in numbers)


def feed(dots: int) -> bytes:
    """The vertical unit is half a dot."""
    return ESC + b"J" + bytes([2 * dots])


def styled(text: str, style: int = 0, page: str = "cp437") -> bytes:
    return ESC + b"!" + bytes([style]) + text.encode(page)


def line(text: str, style: int = 0, page: str = "cp437") -> bytes:
    return styled(text, style, page) + b"\n"


def spread(left: str, right: str, columns: int = 48) -> str:
    return left + right.rjust(columns - len(left))


def reversed_(data: bytes) -> bytes:
    return GS + b"B\x01" + data + GS + b"B\x00"


def raster(width: int, height: int, ink: Ink) -> bytes:
    rows = (sum(ink(x, y) << (width - 1 - x) for x in range(width)) for y in range(height))
    return GS + b"v0\x00" + words(width // 8, height) + b"".join(row.to_bytes(width // 8, "big") for row in rows)


def qr(data: str, module_dots: int) -> bytes:
    functions = [b"A2\x00", b"C" + bytes([module_dots]), b"E1", b"P0" + data.encode(), b"Q0"]
    return b"".join(GS + b"(k" + words(len(function) + 1) + b"1" + function for function in functions)


def code128(data: str, height_dots: int) -> bytes:
    settings = GS + b"w\x02" + GS + b"h" + bytes([height_dots]) + GS + b"H\x02" + GS + b"f\x01"
    return settings + GS + b"kI" + bytes([len(data) + 2]) + b"{B" + data.encode()


def cup(x: int, y: int) -> bool:
    """A steaming cup on its saucer, 128 by 104 dots."""

    def within(centre_x: int, centre_y: int, radius_x: int, radius_y: int) -> bool:
        return ((x - centre_x) * radius_y) ** 2 + ((y - centre_y) * radius_x) ** 2 <= (radius_x * radius_y) ** 2

    phase = y % 16
    sway = phase * (16 - phase) * (1 if y < 16 else -1)
    steam = y < 32 and any(abs(16 * (x - middle) - sway) <= 32 for middle in (46, 64, 82))
    shine = 52 <= y <= 76 and x < 64 and within(64, 50, 33, 34) and not within(64, 50, 29, 31)
    bowl = 40 <= y <= 89 and within(64, 50, 40, 42) and not shine
    bowl = bowl or (40 <= y < 50 and 24 < x < 104)
    handle = within(108, 60, 16, 15) and not within(108, 60, 9, 8) and x > 98
    saucer = y >= 94 and within(64, 94, 56, 9)
    return steam or bowl or handle or saucer


def receipt() -> bytes:
    """A cafe receipt for the default printer."""
    items = [(2, "Flat white", 380), (1, "Café crème", 340), (2, "Cardamom bun", 325), (1, "Sourdough toast", 490)]
    total = sum(count * cents for count, _, cents in items)

    def money(cents: int) -> str:
        return f"{cents // 100}.{cents % 100:02}"

    job = [INITIALISE, CENTRE, feed(16), raster(128, 104, cup), feed(14)]
    job += [line("THE PAPER CUP", BOLD | TALL | WIDE), feed(4), line("12 Example Street · cafe.example.com"), feed(14)]
    job += [LEFT, line(spread("Order 0042 · Table 7", "2025-03-14 09:26")), line("─" * 48)]
    job += [
        line(spread(f"{count} {name}", f"{money(cents)}  {money(count * cents):>7}")) for count, name, cents in items
    ]
    job += [line("─" * 48), line(spread("TOTAL", money(total), 24), BOLD | TALL | WIDE), feed(8)]
    job += [line(spread("Includes 10% tax", money(round(total / 11)))), line(spread("Paid by card", money(total)))]
    job += [feed(18), CENTRE, reversed_(line("  Your tenth coffee is on us  ", BOLD)), feed(18)]
    job += [qr("https://cafe.example.com/r/0042", 5), feed(20), line("Thank you, and see you soon!"), CUT]
    return b"".join(job)


def coupon() -> bytes:
    """One page with a border, a stub whose text is turned, a barcode and a QR code."""
    height = 400

    def area(x: int, y: int, width: int, depth: int, direction: int = 0) -> bytes:
        return ESC + b"W" + words(x, 2 * y, width, 2 * depth) + ESC + b"T" + bytes([direction])

    def at(along: int, baseline: int, units_per_dot: tuple[int, int] = (1, 2)) -> bytes:
        return ESC + b"$" + words(along * units_per_dot[0]) + GS + b"$" + words(baseline * units_per_dot[1])

    def rule(x: int, y: int, width: int, depth: int, ink: Ink = lambda _x, _y: True) -> bytes:
        """An image stored with GS ( L, which page mode draws at once. It stands on the baseline."""
        padded = -(-width // 8) * 8
        dots = raster(padded, depth, ink)[8:]
        store = b"0p0\x01\x011" + words(width, depth) + dots
        return at(x, y + depth) + GS + b"(L" + words(len(store)) + store

    top, bottom, turned = 12, height - 16, (2, 1)
    job = [INITIALISE, ESC + b"L", area(0, 0, WIDTH_DOTS, height)]
    job += [rule(0, y, WIDTH_DOTS, 4) for y in (top, bottom)]
    job += [rule(x, top, 4, bottom - top) for x in (0, WIDTH_DOTS - 4)]
    job += [rule(100, top, 2, bottom - top, lambda _x, y: y % 12 < 7)]
    job += [area(4, top, 96, bottom - top + 4, direction=1)]
    job += [at(44, 56, turned), reversed_(styled("   COUPON   ", BOLD | TALL | WIDE))]
    job += [at(98, 84, turned), styled("No. 0042 · keep this", FONT_B)]
    job += [area(124, top, 440, bottom - top)]
    job += [at(0, 46), styled("THE PAPER CUP", BOLD)]
    job += [at(0, 146), GS + b"!\x34" + b"20% OFF"]
    job += [at(0, 184), styled("any pastry with a coffee")]
    job += [at(0, 214), styled("Valid until 2025-12-31", FONT_B)]
    job += [at(0, 322), code128("CUP-0042", 80)]
    job += [at(308, 230), qr("https://cafe.example.com/c/0042", 4)]
    return b"".join([*job, b"\x0c", GS + b"VB\x00"])


def nfce() -> bytes:
    """The paper form of a Brazilian consumer invoice, for the Elgin i9. Its numbers are all zeros, so it is void."""
    items = [
        ("001", "Pão de queijo", 4, 450),
        ("002", "Café com leite", 2, 700),
        ("003", "Açaí na tigela 300 ml", 1, 1890),
    ]
    total = sum(count * cents for _, _, count, cents in items)

    def reais(cents: int) -> str:
        return f"{cents // 100},{cents % 100:02}"

    def linha(text: str, style: int = 0) -> bytes:
        return line(text, style, "cp860")

    def row(code: str, name: str, count: str, each: str, amount: str) -> str:
        return f"{code:<7}{name:<27}{count:>8}{each:>11}{amount:>11}"

    rule = linha("─" * 48)
    job = [INITIALISE, ESC + b"t\x03", CENTRE, feed(16), linha("PADARIA EXEMPLO LTDA", BOLD | TALL), feed(6)]
    job += [linha("CNPJ 00.000.000/0000-00  IE 000.000.000.000", FONT_B)]
    job += [linha("Rua do Exemplo, 0 - Centro - São Paulo - SP", FONT_B)]
    job += [linha("Documento Auxiliar da Nota Fiscal de Consumidor Eletrônica", FONT_B), rule, LEFT]
    job += [linha(row("Código", "Descrição", "Qtde UN", "Vl Unit", "Vl Total"), FONT_B | BOLD)]
    job += [linha(row(code, name, f"{n} UN", reais(cents), reais(n * cents)), FONT_B) for code, name, n, cents in items]
    job += [rule, linha(spread("Qtde. total de itens", str(len(items))))]
    job += [linha(spread("Valor a pagar R$", reais(total)), BOLD | TALL), feed(6)]
    job += [linha(spread("Cartão de débito", reais(total))), rule, CENTRE]
    job += [linha("Consulte pela chave de acesso em", BOLD), linha("https://nfce.example.com/consulta")]
    job += [linha(" ".join(["0000"] * 11), FONT_B), linha("CONSUMIDOR NÃO IDENTIFICADO", BOLD)]
    job += [linha("NFC-e nº 000000042  Série 001  14/03/2025 09:26:53", FONT_B)]
    job += [linha("Protocolo de autorização: 000 0000000000 00", FONT_B), feed(12)]
    job += [qr(f"https://nfce.example.com/qrcode?p={'0' * 44}|2|2|1|{'0' * 40}", 5), feed(24)]
    job += [linha("EMITIDA EM AMBIENTE DE HOMOLOGAÇÃO", BOLD), linha("SEM VALOR FISCAL", BOLD), CUT]
    return b"".join(job)


def main() -> None:
    folder = Path(__file__).resolve().parent.parent / "fixtures"
    for job in (receipt, coupon, nfce):
        (folder / f"{job.__name__}.bin").write_bytes(job())


if __name__ == "__main__":
    main()
