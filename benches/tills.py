"""A thousand tills that print to `tearoff serve` at once, while another client keeps asking for status."""

import asyncio
import json
import multiprocessing
import random
import resource
import socket
import subprocess
import time
import urllib.request
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path

import workloads

TILL_COUNT = 1_000
STATUS_REQUEST = b"\x10\x04\x01"
POLL_SECONDS = 0.02
# This is longer than the server's idle time, which is 2 seconds.
PAUSE_SECONDS = 3
PATIENCE_SECONDS = 120


@dataclass
class Result:
    status_seconds: list[float]
    peak_mib: float
    equal_pictures: int
    seconds: float


async def prints_at_once(writer: asyncio.StreamWriter, job: bytes) -> None:
    writer.write(job)


async def prints_slowly(writer: asyncio.StreamWriter, job: bytes) -> None:
    """Sends at about the speed of a serial line of 2,400 baud."""
    for start in range(0, len(job), 48):
        writer.write(job[start : start + 48])
        await asyncio.sleep(0.2)


async def pauses_in_mid_line(writer: asyncio.StreamWriter, job: bytes) -> None:
    middle = job.index(b"TOTAL") + 3
    writer.write(job[:middle])
    await asyncio.sleep(PAUSE_SECONDS)
    writer.write(job[middle:])


Habit = Callable[[asyncio.StreamWriter, bytes], Awaitable[None]]


def till(number: int) -> tuple[Habit, bytes]:
    """How a till sends, and its job. Of every 20 tills, 4 are slow, 4 pause and 1 leaves a reply unread."""
    receipt = workloads.receipt(number)
    if number % 20 == 0:
        return prints_at_once, STATUS_REQUEST + workloads.INIT + workloads.raster(576, 4_200) + receipt
    if number % 5 == 1:
        return prints_slowly, receipt
    if number % 5 == 2:
        return pauses_in_mid_line, receipt
    return prints_at_once, receipt


async def print_all(port: int, tills: list[tuple[Habit, bytes]]) -> None:
    rng = random.Random(1)

    async def print_one(habit: Habit, job: bytes) -> None:
        _, writer = await asyncio.open_connection("127.0.0.1", port)
        # No till reads, so any reply is still unread when it closes.
        transport = writer.transport
        assert isinstance(transport, asyncio.Transport)
        transport.pause_reading()
        await asyncio.sleep(1 + rng.random())
        await habit(writer, job)
        writer.close()
        await writer.wait_closed()

    await asyncio.gather(*(print_one(habit, job) for habit, job in tills))


def ask_for_status(port: int, parent: Connection) -> None:
    """Times each answer until the parent says to stop. It has a process of its own, so that the tills cannot delay it."""
    latencies = []
    with socket.create_connection(("127.0.0.1", port)) as printer:
        while not parent.poll(POLL_SECONDS):
            start = time.perf_counter()
            printer.sendall(STATUS_REQUEST)
            if printer.recv(1) != b"\x12":
                raise SystemExit("the status is wrong")
            latencies.append(time.perf_counter() - start)
    parent.send(latencies)


def wait_for_jobs(page_url: str) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        with urllib.request.urlopen(f"{page_url}api/jobs?after={TILL_COUNT - 1}") as answer:
            if json.load(answer)["jobs"]:
                return
        time.sleep(0.1)
    raise SystemExit("the server did not finish every job")


def peak_mib(process_id: int) -> float:
    status = Path(f"/proc/{process_id}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def count_equal_pictures(tearoff: Path, saved: Path, jobs: list[bytes]) -> int:
    """Counts the jobs that were saved whole, with the very picture that `render` gives."""
    rendered = saved.with_name("rendered")
    subprocess.run([tearoff, "render", saved, "-o", f"{rendered}/"], capture_output=True, check=True)
    unseen = set(jobs)
    for dump in saved.glob("*.bin"):
        picture = dump.with_suffix(".png")
        if picture.read_bytes() == (rendered / picture.name).read_bytes():
            unseen.discard(dump.read_bytes())
    return len(jobs) - len(unseen)


def measure(tearoff: Path, folder: Path) -> Result:
    _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most_files, 4 * TILL_COUNT), most_files))
    tills = [till(number) for number in range(TILL_COUNT)]
    saved = folder / "saved"
    command: list[str | Path] = [tearoff, "serve", "--listen", "0", "--http", "0", "--out", saved]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout
        try:
            port = int(server.stdout.readline().rsplit(":", 1)[1])
            page_url = server.stdout.readline().split()[1]
            to_asker, to_parent = multiprocessing.Pipe()
            multiprocessing.Process(target=ask_for_status, args=(port, to_parent), daemon=True).start()

            start = time.perf_counter()
            asyncio.run(print_all(port, tills))
            wait_for_jobs(page_url)
            seconds = time.perf_counter() - start
            to_asker.send("stop")
            latencies = sorted(to_asker.recv())
            memory_mib = peak_mib(server.pid)
        finally:
            server.terminate()
    equal_pictures = count_equal_pictures(tearoff, saved, [job for _, job in tills])
    return Result(latencies, memory_mib, equal_pictures, seconds)
