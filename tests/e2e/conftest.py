"""A server and a browser for any test in this folder."""

import os
import shutil
from collections.abc import Iterator

import pytest
from harness import PATIENCE_SECONDS, Server, serve
from playwright.sync_api import Browser, expect, sync_playwright

CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # These make a server on loopback stand for another web site.
    "--host-resolver-rules=MAP *.test 127.0.0.1",
    "--no-proxy-server",
]
expect.set_options(timeout=PATIENCE_SECONDS * 1000)


@pytest.fixture
def server() -> Iterator[Server]:
    with serve() as server:
        yield server


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "put Chromium on PATH"
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS, chromium_sandbox=not is_root)
