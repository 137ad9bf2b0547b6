"""Large rulebooks: `diff` and `site`."""

import random
import shutil
import string
from dataclasses import dataclass, replace
from pathlib import Path

from harness import SCRATCH, Command, answer, measure, require, rulediff, show, write


@dataclass(frozen=True)
class Clause:
    id: str
    text: str


def rulebook(count: int) -> list[Clause]:
    """Clauses of about 300 bytes. Words are as unevenly common as in real text."""
    source = random.Random(count)
    words = ["".join(source.choices(string.ascii_lowercase, k=source.randint(2, 9))) for _ in range(3000)]
    weights = [1 / rank for rank in range(1, len(words) + 1)]
    drawn = source.choices(words, weights, k=45 * count)
    return [Clause(f"1.{i + 1}", " ".join(drawn[45 * i : 45 * (i + 1)]) + ".") for i in range(count)]


def amended(clauses: list[Clause], renumbered: int, seed: int) -> list[Clause]:
    """Edits one clause in fifty, and inserts one so that the last `renumbered` shift."""
    source = random.Random(seed)
    edited = [replace(old, text=f"{old.text} See item {seed}.") if source.random() < 0.02 else old for old in clauses]
    edited.insert(len(edited) - renumbered, Clause("", f"This provision is new in edition {seed}."))
    return [replace(clause, id=f"1.{i + 1}") for i, clause in enumerate(edited)]


def version(folder: Path, number: int, clauses: list[Clause]) -> Path:
    head = f"format: 1\nversion: '{number}'\ntitle: Rules\neffective: {2000 + number}-01-01\nclauses:\n"
    body = "".join(f"  - id: '{clause.id}'\n    text: {clause.text}\n" for clause in clauses)
    return write(folder / "rules" / "r" / f"{number}.yaml", head + body)


def comparison(count: int, renumbered: int) -> tuple[Command, Command]:
    folder, old = SCRATCH / f"diff-{count}-{renumbered}", rulebook(count)
    paths = [version(folder, 1, old), version(folder, 2, amended(old, renumbered, seed=1))]
    command = rulediff("-C", folder, "diff", "r@1", "r@2")
    changes = answer([*command, "--format", "json"])["clauses"]
    shifted = [change for change in changes if change["old"] and change["new"] and change["old"] != change["new"]]
    require(len(shifted) == renumbered, "the number of clauses renumbered")
    return command, ["git", "diff", "--no-index", "--word-diff", *paths]


def diff() -> None:
    for small_shift, large_shift, how in [(500, 5_000, "a fifth"), (2_500, 25_000, "all")]:
        (small, git), (large, _) = comparison(2_500, small_shift), comparison(25_000, large_shift)
        own, theirs, ten_times = measure([small, git, large], runs=11)
        show(f"`diff`, 2,500 clauses, {how} renumbered", own, "`git diff --word-diff`", theirs)
        show(f"`diff`, 25,000 clauses, {how} renumbered", ten_times, "2,500 clauses", own)


def site() -> None:
    folder, clauses = SCRATCH / "site", rulebook(2_500)
    for number in range(1, 21):
        version(folder, number, clauses)
        clauses = amended(clauses, 100, seed=number)
    out = SCRATCH / "pages"
    archive: Command = ["tar", "-czf", SCRATCH / "pages.tgz", "-C", SCRATCH, out.name]
    own, theirs = measure([rulediff("-C", folder, "site", "-o", out), archive], runs=3)
    require((out / "index.html").exists(), "the site's front page")
    shutil.rmtree(out)
    show("`site`, 2,500 clauses in 20 versions", own, "`tar -cz` of the finished site", theirs)
