"""Measures mcssolve against clingo and clasp on the same systems, checks that they agree, and prints a table.

The peer gets a system as `mcssolve convert --to asp` writes it. A plain program goes to both sides as gringo grounds
it. Times are those of whole processes.
"""
from __future__ import annotations

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from random import Random
from statistics import geometric_mean
from typing import Callable, Iterator, NamedTuple

from allocation import ALLOCATION
from planning import PLANNING
from problems import PROBLEMS

PLAIN_SEARCH = ["--symmetry=off", "--engine=search", "--threads=1"]


@dataclass
class Case:
    name: str
    text: Callable[[int], str]  # by seed
    ours: list[str]
    peer: list[str]  # clasp gets aspif, so that grounding does not count against it
    shown: str = ""  # replaces the flat program's #show
    is_plain_program: bool = False


class Run(NamedTuple):
    seconds: float
    mebibytes: float
    output: str | None  # None after a timeout


def output_of(words: list[str], text: str = "") -> str:
    return subprocess.run(words, input=text, capture_output=True, text=True, check=True).stdout


def measure(words: list[str], limit: float) -> Run:
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-q", "-f", "%M", "-o", peak.name, "timeout", "-s", "KILL",
                               "--foreground", str(limit), *words], capture_output=True, text=True)
        seconds = time.perf_counter() - start
        return Run(seconds, int(peak.read().split()[-1]) / 1024, done.stdout if seconds < limit else None)


def cases(program: str, threads: int) -> Iterator[Case]:
    def generated(family: str, size: int) -> Callable[[int], str]:
        return lambda seed: output_of([program, "generate", family, str(size), f"--seed={seed}"])

    def seeded(problem: Callable[[Random], str]) -> Callable[[int], str]:
        return lambda seed: problem(Random(seed))

    for family, size in (("diamond", 31), ("zigzag", 151)):
        yield Case(f"root's belief sets, {family} {size}", generated(family, size),
                   ["-n0", "--root=1", "--project=root", "--symmetry=off"], ["clingo", "-Wnone", "0", "--project"],
                   "#show. #show holds(1,A) : holds(1,A).")
    yield Case("first equilibrium, diamond 10000", generated("diamond", 10_000), ["-n1"], ["clingo", "-Wnone", "1"])
    yield Case("five million equilibria, zigzag 70", generated("zigzag", 70), ["-n5000000", *PLAIN_SEARCH],
               ["clasp", "5000000"])
    yield Case("refutation, pigeons 9", generated("pigeons", 9), ["-n1"], ["clasp", "1"])
    for kind, problems in (("search", PROBLEMS), ("planning", PLANNING), ("allocation", ALLOCATION)):
        for problem in problems:
            yield Case(f"{kind}, {problem.__name__}", seeded(problem), ["-n1", f"--threads={threads}"],
                       ["clasp", "1", f"--parallel-mode={threads}"], is_plain_program=problems is not PROBLEMS)


def inputs(program: str, case: Case, seed: int) -> tuple[str, str]:
    """What mcssolve reads, and what the peer reads."""
    if case.is_plain_program:
        aspif = output_of(["gringo", "-Wnone"], case.text(seed))
        return aspif, aspif
    ground = output_of([program, "convert", "-", "--to=mcs"], case.text(seed))
    flat = output_of([program, "convert", "-", "--to=asp"], ground)
    if case.shown:
        flat = flat.replace("#show holds/2.", case.shown)
    return ground, output_of(["gringo", "-Wnone"], flat) if case.peer[0] == "clasp" else flat


def race(program: str, case: Case, seed: int, limit: float) -> tuple[Run, Run]:
    with tempfile.TemporaryDirectory() as folder:
        own, other = Path(folder, "system"), Path(folder, "flat")
        for path, text in zip((own, other), inputs(program, case, seed)):
            path.write_text(text)
        ours = measure([program, str(own), "-q", "--json", *case.ours], limit)
        peer = measure([*case.peer, "-q", str(other)], limit)
    if ours.output is not None and peer.output is not None:
        listed, models = json.loads(ours.output)["listed"], int(re.findall(r"Models\s*: (\d+)", peer.output)[0])
        if listed != models:
            sys.exit(f"{case.name}, seed {seed}: mcssolve lists {listed}, and {case.peer[0]} {models}")
    return ours, peer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--first-seed", type=int, default=100, help="the search was tuned on smaller ones")
    parser.add_argument("--threads", type=int, default=1, help="for both sides, on the problems of hard search")
    parser.add_argument("--limit", type=float, default=20, help="seconds for a run; a timeout counts as this")
    parser.add_argument("--only", default="", help="the cases whose names contain this")
    arguments = parser.parse_args()
    print("| work | peer | mcssolve, s | peer, s | time ratio | memory ratio | seeds lost | timeouts |")
    print("|" + " --- |" * 8)
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    for case in cases(arguments.program, arguments.threads):
        if arguments.only not in case.name:
            continue
        runs = [race(arguments.program, case, seed, arguments.limit) for seed in seeds]
        ours, peer = (geometric_mean(run.seconds for run in side) for side in zip(*runs))
        memory = geometric_mean(a.mebibytes / b.mebibytes for a, b in runs)
        lost = sum(a.seconds > b.seconds for a, b in runs)
        timeouts = " : ".join(str(sum(run.output is None for run in side)) for side in zip(*runs))
        print(f"| {case.name} | {case.peer[0]} | {ours:.3f} | {peer:.3f} | {ours / peer:.2f} | {memory:.2f} "
              f"| {lost} of {len(runs)} | {timeouts} |", flush=True)


if __name__ == "__main__":
    main()
