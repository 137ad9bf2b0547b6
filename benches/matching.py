"""The accuracy of clause matching, on texts that are revised at random so that the true pairs are known."""

import json
import random
import shutil
import sys
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from harness import SCRATCH, answer, rulediff, write

BUNDLED = ["mrcp@4", "mrcp@5", "margin-values@2014-15", "wem@2006"]
SEEDS = 10
# The shares of clauses.
BOILERPLATE, EDITED, REPEALED, ADDED, MOVED = 0.08, 0.20, 0.03, 0.04, 0.06
STOCK = [
    "Reserved.",
    "The registrar must publish each notice given under this section within ten days.",
    "Nothing in this section limits any other power of the registrar.",
]

Pair = tuple[int, int]


@dataclass(frozen=True)
class Clause:
    heading: str | None
    text: str
    # Its place in the old version, which rulediff is never told.
    origin: int | None


def read(reference: str, has_headings: bool) -> list[Clause]:
    """The clauses that have words. Their numbers and quantities would give the answer away."""
    named = Path(reference).resolve() if Path(reference).exists() else reference
    shown = answer(rulediff("show", named, "--format", "json"))["clauses"]
    clauses = [Clause(each["heading"] if has_headings else None, each["text"], None) for each in shown]
    return [clause for clause in clauses if clause.heading or clause.text.strip()]


def edited(text: str, words: list[str], source: random.Random) -> str:
    """Strikes, replaces or adds to between 2% and 35% of the words."""
    share = source.uniform(0.02, 0.35)

    def edit(word: str) -> str:
        other = source.choice(words)
        return source.choice(["", other, f"{word} {other}"]) if source.random() < share else word

    return " ".join(map(edit, text.split(" ")))


def versions(clauses: list[Clause], source: random.Random) -> tuple[list[Clause], list[Clause]]:
    words = [word for clause in clauses for word in clause.text.split()]
    has_headings = any(clause.heading for clause in clauses)
    old = [
        Clause(clause.heading, source.choice(STOCK) if source.random() < BOILERPLATE else clause.text, place)
        for place, clause in enumerate(clauses)
    ]
    new = []
    for clause in old:
        fate = source.random()
        if fate >= REPEALED + EDITED:
            new.append(clause)
        elif fate >= REPEALED:
            new.append(replace(clause, text=edited(clause.text, words, source)))
        if source.random() < ADDED:
            heading = " ".join(source.choices(words, k=3)) if has_headings else None
            new.append(Clause(heading, " ".join(source.choices(words, k=source.randint(8, 60))), None))
    # Blocks of one to five clauses, so three on average.
    for _ in range(round(len(new) * MOVED / 3)):
        start = source.randrange(len(new))
        end = start + source.randint(1, 5)
        block, rest = new[start:end], new[:start] + new[end:]
        to = source.randint(0, len(rest))
        new = rest[:to] + block + rest[to:]
    return old, new


def matched(old: list[Clause], new: list[Clause]) -> set[Pair]:
    """The pairs that `diff` makes when each clause is numbered by its place."""
    for number, clauses in enumerate([old, new], 1):
        listed = [{"id": str(at), "heading": each.heading or "", "text": each.text} for at, each in enumerate(clauses)]
        version = {"format": 1, "version": str(number), "effective": f"200{number}-01-01", "clauses": listed}
        write(SCRATCH / "rules" / "r" / f"{number}.yaml", json.dumps(version, ensure_ascii=False))
    changes = answer(rulediff("-C", SCRATCH, "diff", "r@1", "r@2", "--format", "json"))["clauses"]
    # A clause that is not listed is paired with the one of its own number.
    unlisted = set(range(len(old))) - {int(change["old"]) for change in changes if change["old"]}
    pairs = {(int(change["old"]), int(change["new"])) for change in changes if change["old"] and change["new"]}
    return pairs | {(at, at) for at in unlisted}


def trial(texts: list[list[Clause]]) -> tuple[Counter[str], Counter[str]]:
    """Counts of the true pairs, those made and those made rightly: of all clauses, and of the unique."""
    every, unique = Counter[str](), Counter[str]()
    for clauses in texts:
        for seed in range(SEEDS):
            old, new = versions(clauses, random.Random(seed))
            true = {(clause.origin, at) for at, clause in enumerate(new) if clause.origin is not None}
            made = matched(old, new)
            copies = Counter(clause.text for clause in old)
            for name, pairs in [("true", true), ("made", made), ("right", true & made)]:
                # A clause that keeps both its number and its words is no test.
                changed = [i for i, j in pairs if i != j or old[i] != new[j]]
                every[name] += len(changed)
                unique[name] += sum(copies[old[i].text] == 1 for i in changed)
    return every, unique


def main(references: list[str]) -> None:
    headed, _ = trial([read(reference, True) for reference in references])
    bare, unique = trial([read(reference, False) for reference in references])
    shutil.rmtree(SCRATCH)
    print("| Input | True pairs | Found | Precision |\n|---|--:|--:|--:|")
    for name, counts in [
        ("With headings", headed),
        ("Headings removed", bare),
        ("Headings removed, counting only clauses whose text is unique", unique),
    ]:
        true, made, right = counts["true"], counts["made"], counts["right"]
        print(f"| {name} | {true:,} | {right / true:.2%} | {right / made:.2%} |")


if __name__ == "__main__":
    main(sys.argv[1:] or BUNDLED)
