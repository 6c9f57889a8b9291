"""Time whole processes against the peers, and print the figures as Markdown.

    python benchmarks/speed.py [WORKLOAD...] [--runs N] [--skip PEER] [--update]

docs/performance.md states the method.
"""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from importlib import metadata
from pathlib import Path

import speed_csl
import speed_report
import speed_resolve
import speed_workloads as jobs
from speed_report import Figures
from speed_workloads import CORES, OURS, Side, Workload

WORKLOADS: dict[str, Callable[[Path], Workload]] = {
    "small": jobs.small,
    "cited": jobs.cited,
    "own": jobs.own,
    "cold": jobs.cold,
    "ieee": jobs.ieee,
    "large": jobs.large,
    "bst": jobs.large_bst,
    "tenfold": jobs.tenfold,
    "batch": jobs.batch,
    "apa": speed_csl.few,
    "apa-large": speed_csl.many,
    "apa-tenfold": speed_csl.tenfold,
    "resolve": speed_resolve.once,
    "resolve-tenfold": speed_resolve.tenfold,
}
#: Each peer, with the command that prints its version.
PEERS = {
    **{name: [name.lower(), "--version"] for name in ("BibTeX", "pybtex", "pandoc", "biber")},
    "citeproc-js": ["node", "-p", "require('citeproc/package.json').version"],
}
#: Seconds. A side is not run again once it has had these on one workload, and a peer is stopped.
ENOUGH, TOO_LONG = 60, 60


def measure(workload: Workload, folder: Path, runs: int) -> dict[str, Figures]:
    """One untimed run of each side, then timed ones with the sides in turn."""
    figures = {side.name: Figures() for side in workload.sides}
    for turn in range(runs + 1):
        for side in workload.sides:
            own = figures[side.name]
            if own.fault or sum(own.times) > ENOUGH:
                continue
            for old in folder.glob(side.output):
                old.unlink()
            if workload.cold:
                shutil.rmtree(folder / "cache", ignore_errors=True)
            if turn:
                own.times.append(_seconds(side, folder))
            elif side.name == OURS:
                own.megabytes = _megabytes(side, folder, warm=not workload.cold)
            elif _seconds(_limited(side), folder) > TOO_LONG:
                own.fault = f"over {TOO_LONG}"
                continue
            mark = side.mark.encode()
            found = sum(file.read_bytes().count(mark) for file in folder.glob(side.output))
            if found != workload.references:
                own.fault = f"gave {found:,} of {workload.references:,} references"
    return figures


def _seconds(side: Side, folder: Path) -> float:
    cache = {"XDG_CACHE_HOME": str(folder / "cache")}
    quiet = subprocess.DEVNULL
    start = time.perf_counter()
    subprocess.call(
        side.command, cwd=folder, env=os.environ | cache, stdin=quiet, stdout=quiet, stderr=quiet
    )
    return time.perf_counter() - start


def _limited(side: Side) -> Side:
    return side._replace(command=["timeout", str(TOO_LONG), *side.command])


def _megabytes(side: Side, folder: Path, *, warm: bool) -> float:
    if warm:
        _seconds(side, folder)
    # A process that we started ourselves would count the memory of this script as its own.
    _seconds(side._replace(command=["time", "-f", "%M", "-o", "peak", *side.command]), folder)
    return int((folder / "peak").read_text().split()[-1]) * 1024 / 1e6


def _version(command: list[str]) -> str | None:
    """A peer's version; None if it is not installed."""
    if not shutil.which(command[0]):
        return None
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    number = re.search(r"\d+\.\d[\w.]*", done.stdout)
    return None if done.returncode else number[0] if number else "(version unknown)"


def setting(peers: dict[str, str], runs: int) -> str:
    """The machine and the versions, as a sentence."""
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    versions = [f"{name} {metadata.version(name)}" for name in (OURS, "saxonche")]
    versions += map(" ".join, peers.items())
    return (
        f"Median (least–greatest) of up to {runs} runs on {len(os.sched_getaffinity(0))} cores "
        f"({model[1] if model else platform.machine()}, Linux), with Python "
        f"{platform.python_version()},\n{', '.join(versions)}."
    )


def _prepare_process(scratch: Path) -> None:
    """Give every side the same cores, and Python programs their bytecode, as when installed."""
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:CORES])
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    os.environ["PYTHONPYCACHEPREFIX"] = str(scratch / "bytecode")
    for name in ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED", "MLBSTINPUTS", "BSTINPUTS"):
        os.environ.pop(name, None)


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Time nbst2xslt against its peers.")
    parser.add_argument("workloads", nargs="*", metavar="WORKLOAD", help=", ".join(WORKLOADS))
    parser.add_argument("--runs", type=int, default=9, help="timed runs of each side (default 9)")
    parser.add_argument("--skip", action="append", default=[], choices=PEERS, help="a peer")
    parser.add_argument("--update", action="store_true", help="rewrite the figures in the docs")
    options = parser.parse_args()
    if unknown := set(options.workloads) - set(WORKLOADS):
        parser.error(f"no such workload: {', '.join(sorted(unknown))}")
    if options.runs < 1 or (options.update and options.workloads):
        parser.error("--runs must be at least 1, and --update needs all the workloads")
    if sys.platform != "linux" or not shutil.which("time"):
        parser.error("this needs Linux, and GNU time (Debian's package time)")
    return options


def main() -> int:
    """Measure, and print the table. The status is 1 if we lost a reference."""
    options = _options()
    results = {}
    with tempfile.TemporaryDirectory() as scratch:
        _prepare_process(Path(scratch))
        versions = {peer: _version(PEERS[peer]) for peer in PEERS if peer not in options.skip}
        peers = {peer: version for peer, version in versions.items() if version}
        for peer in sorted(set(PEERS) - {*peers, *options.skip}):
            print(f"{peer} is not installed, and is left out", file=sys.stderr)
        for name in options.workloads or WORKLOADS:
            print(f"measuring {name}", file=sys.stderr)
            folder = Path(scratch, name)
            folder.mkdir()
            workload = WORKLOADS[name](folder)
            workload.sides[:] = (s for s in workload.sides if s.name in (OURS, *peers))
            results[name] = workload, measure(workload, folder, options.runs)
        lines = [*speed_report.table(results), "", setting(peers, options.runs)]
    print(*lines, sep="\n")
    if any(figures[OURS].fault for _, figures in results.values()):
        return 1
    if options.update:
        speed_report.update("docs/performance.md", lines)
        speed_report.update("README.md", speed_report.headlines(results))
    return 0


if __name__ == "__main__":
    sys.exit(main())
