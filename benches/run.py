#!/usr/bin/env python3
"""Builds tearoff and measures it. Needs GNU time; counts instructions if valgrind is installed."""

import argparse
import re
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import tills
import workloads

ROOT = Path(__file__).resolve().parent.parent
TEAROFF = ROOT / "target" / "release" / "tearoff"
ADDRESS_SPACE_KIB = 1024 * 1024
LEAST_TURNS = 21
MOST_TURNS = 101
SECONDS_OF_TURNS = 5

Command = Sequence[str | Path]


@dataclass
class Run:
    seconds: float
    peak_mib: float
    status: int
    messages: str


def run(command: Command) -> Run:
    """One run, with the address space capped."""
    capped = f'ulimit -v {ADDRESS_SPACE_KIB}; exec env time -f "peak %M" "$@"'
    start = time.perf_counter()
    shell: Command = ["sh", "-c", capped, "sh", *command]
    done = subprocess.run(shell, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=False)
    seconds = time.perf_counter() - start
    return Run(seconds, int(done.stderr.rsplit("peak ", 1)[1]) / 1024, done.returncode, done.stderr)


def best_seconds(command: Command, runs: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        subprocess.run(command, capture_output=True, check=True)
        return time.perf_counter() - start

    return min(once() for _ in range(runs))


def instructions(command: Command, folder: Path) -> str:
    if not shutil.which("valgrind"):
        return "-"
    valgrind = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={folder / 'callgrind.out'}"]
    log = subprocess.run([*valgrind, *command], capture_output=True, text=True, check=True).stderr
    return f"{int(re.findall(r'refs: +([0-9,]+)', log)[0].replace(',', '')) / 1e6:,.2f} M"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(*headings: str) -> None:
    print()
    row(*headings)
    print("|---" * len(headings) + "|")


def written(folder: Path, job: bytes) -> Path:
    (folder / "job.bin").write_bytes(job)
    return folder / "job.bin"


def seconds_in_turns(commands: dict[str, Command]) -> dict[str, float]:
    """The median time of each command. They take turns, so that a busy spell slows them all alike."""
    times: dict[str, list[float]] = {name: [] for name in commands}
    deadline = time.monotonic() + SECONDS_OF_TURNS
    for turn in range(MOST_TURNS):
        if turn >= LEAST_TURNS and time.monotonic() > deadline:
            break
        for name, command in commands.items():
            start = time.perf_counter()
            subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
            times[name].append(time.perf_counter() - start)
    return {name: statistics.median(seconds) for name, seconds in times.items()}


def speed(folder: Path, extra_dumps: list[Path]) -> None:
    table("Job", "Empty process", "tearoff", "escpost", "Times faster", "Instructions", "Peak memory", "PNG bytes")
    jobs = {name: make() for name, make in workloads.SPEED.items()} | {d.name: d.read_bytes() for d in extra_dumps}
    picture = folder / "out.png"
    for name, job in jobs.items():
        dump = written(folder, job)
        ours: Command = [TEAROFF, "render", dump, "-o", picture]
        commands: dict[str, Command] = {"empty": [shutil.which("true") or "true"], "tearoff": ours}
        if escpost := shutil.which("escpost"):
            flags = ["--profile", "REFERENCE", "--no-antialias", "--non-interactive"]
            commands["escpost"] = [escpost, "render", dump, *flags, "-o", folder / "escpost.png"]
        seconds = seconds_in_turns(commands)
        times = [f"{seconds[key] * 1000:,.1f} ms" if key in seconds else "-" for key in ("empty", "tearoff", "escpost")]
        ratio = f"{seconds['escpost'] / seconds['tearoff']:.0f}" if "escpost" in seconds else "-"
        peak = f"{run(ours).peak_mib:.0f} MiB"
        row(name, *times, ratio, instructions(ours, folder), peak, f"{picture.stat().st_size:,}")


def scaling(folder: Path, _: list[Path]) -> None:
    table("Job", "Time", "Ten times the input", "Ratio")
    for name, make in workloads.SCALING.items():
        small, large = (best_seconds([TEAROFF, written(folder, make(size))], 3) for size in (1, 10))
        row(name, f"{small * 1000:.0f} ms", f"{large * 1000:.0f} ms", f"{large / small:.1f}")


def stream(folder: Path, _: list[Path]) -> None:
    table("Receipts in one stream, with --split", "Time", "Peak memory")
    for count in (1_000, 100_000):
        dump = written(folder, b"".join(map(workloads.receipt, range(count))))
        result = run([TEAROFF, dump, "--split", "-o", f"{folder}/sheets/"])
        if result.status != 0 or len(list((folder / "sheets").iterdir())) != count:
            raise SystemExit(result.messages)
        row(f"{count:,}", f"{result.seconds:.1f} s", f"{result.peak_mib:.1f} MiB")
        shutil.rmtree(folder / "sheets")


def snapshots(folder: Path, _: list[Path]) -> None:
    for number in range(1_000):
        (folder / f"sale-{number}.bin").write_bytes(workloads.receipt(number))
    subprocess.run([TEAROFF, "test", "--update", folder], capture_output=True, check=True)
    table("Snapshots checked", "Time")
    row("1,000 that pass", f"{best_seconds([TEAROFF, 'test', folder], 3):.2f} s")

    # Each dump becomes its neighbour, under a new first line.
    for number in range(1_000):
        (folder / f"sale-{number}.bin").write_bytes(b"Copy\n" + workloads.receipt(number + 1))
    reports: Command = ["--junit", folder / "report.xml", "--report", folder / "report.html"]
    failing = [run(["env", "CI=", "GITHUB_ACTIONS=", TEAROFF, "test", folder, *reports]) for _ in range(3)]
    if any(done.status != 1 for done in failing) or 'failures="1000"' not in (folder / "report.xml").read_text():
        raise SystemExit(failing[0].messages)
    row("1,000 that fail, with both reports", f"{min(done.seconds for done in failing):.2f} s")


def network(folder: Path, _: list[Path]) -> None:
    result = tills.measure(TEAROFF, folder)
    latencies = result.status_seconds
    median, worst = (f"{seconds * 1000:.0f} ms" for seconds in (latencies[len(latencies) // 2], latencies[-1]))
    table("Tills", "Pictures equal to render's", "Status, median", "Status, worst", "Peak memory", "Time")
    memory, seconds = f"{result.peak_mib:.0f} MiB", f"{result.seconds:.1f} s"
    row(f"{tills.TILL_COUNT:,}", f"{result.equal_pictures:,}", median, worst, memory, seconds)
    if result.equal_pictures != tills.TILL_COUNT:
        raise SystemExit("some jobs were lost or drawn differently")


def hostile(folder: Path, _: list[Path]) -> None:
    table("Job", "Time", "With --split", "Peak memory", "Exit", "Stopped by")
    for name, make in workloads.HOSTILE.items():
        command: Command = [TEAROFF, written(folder, make()), "-o", f"{folder}/sheets/"]
        whole, split = run(command), run([*command, "--split"])
        flags = dict.fromkeys(re.findall(r"raise (--max-\w+)", whole.messages + split.messages))
        peak = f"{max(whole.peak_mib, split.peak_mib):.0f} MiB"
        row(name, f"{whole.seconds:.1f} s", f"{split.seconds:.1f} s", peak, whole.status, ", ".join(flags) or "-")
        shutil.rmtree(folder / "sheets", ignore_errors=True)


def every_subcommand(folder: Path, job: bytes) -> dict[str, Run]:
    """Runs one job through each subcommand and format, in an order that lets the snapshot tests build on each other."""
    dump, changed = written(folder, job), folder / "changed.bin"
    changed.write_bytes(job[:2] + b"A new first line\n" + job[2:] + b"A new last line\n")
    reports: Command = ["--junit", folder / "report.xml", "--report", folder / "report.html"]
    commands: dict[str, Command] = {}
    for form in ("png", "text", "json"):
        commands[f"render {form}"] = ["render", dump, "--format", form, "-o", f"{folder}/sheets/"]
        commands[f"render {form} --split"] = [*commands[f"render {form}"], "--split"]
    commands |= {
        "lint": ["lint", dump],
        "dump text": ["dump", dump],
        "dump json": ["dump", dump, "--format", "json"],
        "diff": ["diff", dump, changed, "-o", folder / "diff.png"],
        "test, no snapshot": ["test", dump, *reports],
        "accept": ["accept", dump],
        "test, passing": ["test", dump],
        "test, masked": ["test", dump, "--mask", "[a-c0-9]", *reports],
        "test, wider paper": ["test", dump, "--width", "584", *reports],
        "test --update": ["test", dump, "--width", "584", "--update"],
    }
    return {name: run([TEAROFF, *command]) for name, command in commands.items()}


def subcommands(folder: Path, _: list[Path]) -> None:
    table("Job", "Most memory", "In", "Longest time", "In")
    crashes = []
    for name, make in (workloads.HOSTILE | workloads.NEAR_THE_LIMITS).items():
        with tempfile.TemporaryDirectory(dir=folder) as job_folder:
            runs = every_subcommand(Path(job_folder), make())
        largest = max(runs, key=lambda command: runs[command].peak_mib)
        slowest = max(runs, key=lambda command: runs[command].seconds)
        row(name, f"{runs[largest].peak_mib:.0f} MiB", largest, f"{runs[slowest].seconds:.1f} s", slowest)
        crashes += [f"{name}, {command}: {done.messages}" for command, done in runs.items() if done.status > 2]
    if crashes:
        raise SystemExit("\n".join(crashes))


SECTIONS: dict[str, Callable[[Path, list[Path]], None]] = {
    section.__name__: section for section in (speed, scaling, stream, snapshots, network, hostile, subcommands)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=SECTIONS, action="append", help="run these sections alone")
    parser.add_argument("dumps", nargs="*", type=Path, help="dumps of your own, to add to the speed table")
    arguments = parser.parse_args()
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    for name in arguments.only or SECTIONS:
        with tempfile.TemporaryDirectory() as folder:
            SECTIONS[name](Path(folder), arguments.dumps)


if __name__ == "__main__":
    main()
