"""Compares the results of two commits on the same designs. Exits with 1 on any difference."""

import argparse
import sys
import tempfile
from pathlib import Path

from comparison import jobs
from comparison.aspects import ASPECTS, QUICK
from comparison.differences import Differences
from comparison.trees import Tree


def options(arguments: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/compare", description=__doc__)
    add = parser.add_argument
    add("old", help="a commit, or a folder that holds a checkout")
    add("new", nargs="?", default=str(jobs.REPO), help="the same; by default the working tree")
    add("--quick", action="store_true", help=f"only {','.join(QUICK)}, on 80 random designs")
    add("--aspects", type=lambda text: text.split(","), help=f"some of {','.join(ASPECTS)}")
    add("--count", type=int, help="number of random designs; by default 300")
    add("--seed", type=int, default=0, help="another seed gives other random designs")
    add("--cases", type=Path, action="append", default=[], help="a further folder of designs")
    add("--only", default="", help="a regular expression that the designs' names must contain")
    add("--tolerance", type=float, default=1e-9, help="relative, for figures; by default 1e-9")
    add("--examples", type=int, default=1, help="how many to show of each kind of difference")
    add("--kinds", type=int, default=30, help="how many kinds to show under each heading")
    add("--seconds", type=float, help="stop after about this time, with exit code 3; run it again")
    add("--keep", type=Path, help="a folder in which to leave the random designs")
    chosen = parser.parse_args(arguments)
    chosen.aspects = chosen.aspects or list(QUICK if chosen.quick else ASPECTS)
    if chosen.count is None:
        chosen.count = 80 if chosen.quick else 300
    if unknown := set(chosen.aspects) - set(ASPECTS):
        parser.error(f"there is no aspect {min(unknown)}; use some of {','.join(ASPECTS)}")
    steps = {name: aspect.step for name, aspect in ASPECTS.items()} | (
        QUICK if chosen.quick else {}
    )
    chosen.aspects = {name: steps[name] for name in chosen.aspects}
    for folder in chosen.cases:
        if not folder.is_dir():
            parser.error(f"{folder} is no folder")
    return chosen


def main(arguments: list[str] | None = None) -> int:
    chosen = options(arguments)
    deadline = jobs.deadline(chosen.seconds)
    with tempfile.TemporaryDirectory() as scratch:
        randoms = jobs.random_files(chosen.keep or Path(scratch), chosen.count, chosen.seed)
        wanted = jobs.plan(chosen.aspects, chosen.cases, randoms, chosen.only)
        if not wanted:
            print(f"No design's name contains {chosen.only}.", file=sys.stderr)
            return 2
        old, new = Tree(chosen.old, Path(scratch, "old")), Tree(chosen.new, Path(scratch, "new"))
        for tree in old, new:
            tree.record(wanted, deadline)
    done = [job for job in wanted if old.has(job) and new.has(job)]
    differences = Differences(chosen.tolerance)
    for job in done:
        differences.compare(job.aspect, job.name, old.read(job), new.read(job))
    print(differences.report(chosen.examples, chosen.kinds))
    print(f"Compared {len(done)} records of {len({job.name for job in done})} designs.")
    if len(done) < len(wanted):
        print(f"Out of time with {len(wanted) - len(done)} to go. Run it again to continue.")
        return 3
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
