"""The page of `tearoff serve`, in a real browser."""

import socket
from collections.abc import Iterator

import pytest
from harness import Server, box_of, download, drop, open_page, paste
from playwright.sync_api import Browser, Page, expect

CUT = b"\x1dV\x00"
LONG_LINE = b"Thirty-two columns make this line wrap\n"


@pytest.fixture
def page(browser: Browser, server: Server) -> Iterator[Page]:
    with open_page(browser, server.url) as page:
        expect(page.get_by_role("status")).to_have_text("Online")
        yield page


def test_sheets_appear_as_they_are_cut_and_can_be_downloaded(server: Server, page: Page) -> None:
    sheets = [b"\x1b@one\n" + CUT, b"two\n" + CUT]
    with server.connect() as till:
        for number, sheet in enumerate(sheets, 1):
            till.sendall(sheet)
            expect(page.locator(".sheet")).to_have_count(number)
        expect(page.locator("#job-name")).to_contain_text("Printing")
    expect(page.locator("#job-name")).to_contain_text("Job 1")
    expect(page.locator(".sheet img").first).to_have_js_property("naturalWidth", 576)
    assert download(page, "Bytes") == b"".join(sheets)
    for label in ["PNG", "PDF", "SVG"]:
        assert download(page, label) == server.api(f"jobs/1.{label.lower()}")


def test_a_switch_flipped_from_the_keyboard_sends_status_and_holds_the_job(server: Server, page: Page) -> None:
    switch = page.get_by_role("switch", name="Cover open")
    with server.connect() as watcher:
        watcher.sendall(b"\x1da\x0f")
        assert watcher.recv(4, socket.MSG_WAITALL) == b"\x10\0\0\0"
        switch.press("Space")
        assert watcher.recv(4, socket.MSG_WAITALL) == b"\x38\0\0\0"
    server.print(b"\x1b@held\n")
    expect(page.get_by_role("status")).to_have_text("Offline, holding 1 job")
    switch.click()
    expect(page.locator(".job b")).to_have_text("held")
    server.set(drawer_open=True)
    expect(page.get_by_role("switch", name="Drawer open")).to_be_checked()


def test_paper_and_commands_point_at_each_other_in_a_long_job(server: Server, page: Page) -> None:
    server.print(b"\x1b@" + b"".join(b"line %d\n" % number for number in range(3000)) + b"last")
    expect(page.locator("#diagnostics")).to_contain_text("unprinted-data")
    assert page.locator(".command").count() < 100
    area = page.locator(".area")
    chosen = page.get_by_role("listbox").get_by_role("option", selected=True)
    scale = box_of(area)["width"] / 576
    area.hover(position={"x": 20 * scale, "y": (10 * 30 + 12) * scale})
    expect(chosen).to_contain_text('"line 10"')
    page.get_by_role("option", name='"line 2"').hover()
    assert (box_of(page.locator(".box"))["y"] - box_of(area)["y"]) / scale == pytest.approx(60, abs=1)
    page.mouse.move(0, 0)
    for key in ["End", "ArrowUp", "ArrowUp"]:
        page.get_by_role("listbox").press(key)
    expect(chosen).to_contain_text('"line 2999"')
    expect(chosen).to_be_in_viewport()
    expect(page.locator(".box")).to_be_in_viewport()


def test_a_dropped_dump_is_drawn_and_its_text_stays_text(page: Page) -> None:
    markup = "<img id=made src=x>"
    drop(page, f"\x1b@{markup}\n{markup}".encode().hex(" ").encode(), file_name=markup)
    for place in [".job b", "#job-name", "#diagnostics", "#commands"]:
        expect(page.locator(place)).to_contain_text(markup)
    expect(page.locator("#made")).to_have_count(0)


def test_a_refused_dump_is_drawn_once_its_advice_is_followed(page: Page) -> None:
    drop(page, b"%PDF-1.7\n", file_name="sale.pdf")
    expect(page.get_by_role("alert")).to_contain_text("--input raw prints the file as it is")
    page.get_by_role("button", name="Input form").click()
    expect(page.get_by_label("Input form")).to_be_focused()
    page.get_by_label("Input form").select_option("raw")
    drop(page, b"%PDF-1.7\n", file_name="sale.pdf")
    expect(page.locator(".job b")).to_have_text("%PDF-1.7")


def test_text_is_pasted_on_the_page_or_into_the_box_or_dropped(page: Page) -> None:
    paste(page, b"\x1b@one\n".hex(" "))
    expect(page.locator("#job-name")).to_contain_text("Job 1pasted text")
    page.get_by_role("button", name="Paste", exact=True).click()
    page.get_by_role("textbox").fill(r"b'\x1b@two\n'")
    page.get_by_role("button", name="Draw").click()
    expect(page.locator("#job-name")).to_contain_text("Job 2")
    drop(page, b"[27, 64, 116, 104, 114, 101, 101, 10]")
    expect(page.locator(".job b")).to_have_text(["three", "two", "one"])


def test_a_job_is_redrawn_and_its_address_survives_a_reload(server: Server, page: Page) -> None:
    picture = page.locator(".sheet img")
    server.print(LONG_LINE)
    expect(picture).to_have_js_property("naturalWidth", 576)
    page.get_by_label("Printer").select_option("generic-58")
    expect(picture).to_have_js_property("naturalWidth", 384)
    assert download(page, "Text") == b"Thirty-two columns make this lin\ne wrap\n"
    page.get_by_label("Width").fill("400")
    page.get_by_label("Width").press("Enter")
    expect(picture).to_have_js_property("naturalWidth", 400)

    server.print(b"later\n")
    expect(page.locator(".job")).to_have_count(2)
    assert page.url == f"{server.url}#job=1&printer=generic-58&width=400"
    page.reload()
    expect(picture).to_have_js_property("naturalWidth", 400)
    expect(page.get_by_label("Printer")).to_have_value("generic-58")

    page.get_by_role("link", name="later").click()
    expect(picture).to_have_js_property("naturalWidth", 576)
    page.go_back()
    expect(picture).to_have_js_property("naturalWidth", 400)
    page.get_by_role("button", name="Reset").click()
    expect(picture).to_have_js_property("naturalWidth", 576)
    expect(page.locator("#job-name")).to_contain_text("Job 1")


def test_a_wrong_address_is_explained_until_the_next_job(server: Server, page: Page) -> None:
    page.goto(f"{server.url}#job=9")
    expect(page.get_by_text("There is no job 9")).to_be_visible()
    server.print(b"one\n")
    expect(page.locator("#job-name")).to_contain_text("Job 1")
    page.goto(f"{server.url}#job=1&printer=generic-59")
    expect(page.locator("#notice")).to_contain_text('"generic-59" is not known')


def test_advice_names_the_controls_and_leaves_the_jobs_own_words(server: Server, page: Page) -> None:
    server.print(b"\x1b@\x1cp\x01\x00" + b"x" * 49 + b"\ngive --width")
    advice = page.locator("#diagnostics")
    expect(advice).to_contain_text("check Printer and Width")
    expect(advice).to_contain_text('"give --width"')
    expect(advice).to_contain_text("--logo 1=picture.png (when you start tearoff serve)")
    advice.get_by_role("button", name="Flush").click()
    page.keyboard.press("Space")
    expect(advice).not_to_contain_text("unprinted-data")
    assert download(page, "Text").endswith(b"give --width\n")


def test_titles_tell_one_shops_receipts_apart(server: Server, page: Page) -> None:
    for number, till in [(41, "A"), (42, "B"), (43, "B")]:
        server.print(f"Corner Shop\n1 High Street\nTill {till}\nOrder {number}\n".encode())
    server.print(b"Kitchen\nOrder 43\n")
    expect(page.locator(".job b")).to_have_text(["Kitchen", *["Corner Shop"] * 3])
    expect(page.locator(".distinction")).to_have_text(["", "Order 43", "Order 42", "Till A"])


def test_clear_can_be_undone_even_after_a_reload_and_another_job(server: Server, page: Page) -> None:
    server.print(b"one\n")
    server.print(b"two\n")
    expect(page.locator(".job")).to_have_count(2)
    page.get_by_role("button", name="Clear").click()
    expect(page.get_by_text("Waiting for a receipt")).to_be_visible()
    page.reload()
    server.print(b"three\n")
    expect(page.locator(".job b")).to_have_text(["three"])
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".job b")).to_have_text(["three", "two", "one"])
    expect(page.get_by_role("button", name="Undo")).to_be_hidden()


def test_a_phone_shows_each_pane_and_every_word_of_a_command(server: Server, page: Page) -> None:
    page.set_viewport_size({"width": 360, "height": 640})
    data = b"https://example.com/" + b"0123456789" * 18
    server.print(b"\x1d(k" + bytes([len(data) + 3, 0]) + b"1P0" + data + b"\x1d(k\x03\x001Q0")
    server.print(LONG_LINE)
    for tab, part in [("Jobs", "#jobs"), ("Commands", "#commands"), ("Paper", ".sheet")]:
        page.locator("#tabs").get_by_role("button", name=tab).click()
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
        assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.locator("#tabs").get_by_role("button", name="Jobs").click()
    page.get_by_role("link", name="#1").click()
    expect(page.locator("#job-name")).to_contain_text("Job 1")
    expect(page.locator(".sheet")).to_be_visible()

    page.locator("#tabs").get_by_role("button", name="Commands").click()
    meaning = page.locator(".command span", has_text=data.decode())
    expect(meaning).to_be_in_viewport(ratio=0.99)
    assert meaning.evaluate("cell => cell.scrollWidth <= cell.clientWidth")
