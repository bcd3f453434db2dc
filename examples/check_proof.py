#!/usr/bin/env python3
"""A second checker of deltaplan's proofs, which follows docs/proofs.md and shares no code with the first.

    python3 examples/check_proof.py GRAPH PROBLEM BUDGET PROOF

It prints the lower bound or "infeasible", and exits with 1 if it refuses the proof. The graph is a plain CSV
file or edge list, and any other exits with 2. The budget is a whole number. The checker is written to
be read, and is slow on large graphs.
"""
from __future__ import annotations

import csv
import gzip
import heapq
import io
import re
import sys
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple, TextIO, cast

LARGEST = 2**62 - 1
INFINITE = LARGEST + 1  # no plan costs so much

HEADER = "from,to,storage,retrieval"
BLANK = r"\s\u200b\ufeff"  # deltaplan trims some of these from a field
CSV_FIELD = rf'(?:"(?:[^"]|"")*"|(?![{BLANK}])[^",]*(?<![{BLANK}]))'
LIST_FIELD = rf'(?![0-9]+\.0{{1,2}}$|[0-9]\.[0-9]{{18}}e)[^{BLANK}",;|#]+'  # to deltaplan, the name 7.0 is 7


class Refused(Exception):
    pass


def require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Refused(otherwise)


class Arc(NamedTuple):
    u: int
    v: int
    s: int
    r: int


class Graph(NamedTuple):
    arcs: list[Arc]
    w: dict[int, int]
    d: dict[int, int]


class Potential(NamedTuple):
    h: dict[int, int]
    members: list[int]


class Side(NamedTuple):
    arcs: set[Arc]
    k: int
    at_most: bool


def read_graph(path: str) -> Graph:
    """Raises ValueError for all but the plain layouts, since deltaplan may read anything else another way."""
    with open(path, encoding="utf-8-sig", newline="") as file:
        root, rows = read_rows(file.read())
    costs: dict[tuple[str, str], list[int]] = {}
    for u, v, *numbers in rows:
        expect(all(re.fullmatch("[0-9]{1,19}", word) and int(word) < 2**63 for word in numbers),
               f"the row for {v!r} has a number that is not plain digits, or is too large")
        expect(v not in (root, u, ""), f"the row from {u!r} to {v!r} is no arc")
        expect(u == root or numbers[2] == "1", f"a delta into {v!r} has a weight")
        given = [int(word) for word in numbers]
        expect(costs.setdefault((u, v), given) == given, f"two rows from {u!r} to {v!r} differ")
    names = [v for u, v in costs if u == root]
    if all(re.fullmatch("[0-9]{1,18}", name) for name in names):
        names.sort(key=int)
    index = {name: i for i, name in enumerate([root] + names)}
    expect(bool(names) and all(u in index and v in index for u, v in costs), "a version has no size")
    arcs = sorted(Arc(index[u], index[v], s, r) for (u, v), (s, r, _) in costs.items())
    w = {index[name]: costs[root, name][2] for name in names}
    expect(within_limit(arcs, w), "the costs of some plan could pass 2^62 - 1")
    return Graph(arcs, w, distances(arcs))


def expect(condition: bool, otherwise: str) -> None:
    if not condition:
        raise ValueError(otherwise)


def read_rows(text: str) -> tuple[str, list[list[str]]]:
    """The root's name, and each row as from, to, storage, retrieval and weight."""
    expect("\0" not in text, "it is not UTF-8 text")
    every = [line for line in re.findall('#[^\r\n]*|(?:"[^"]*"|[^\r\n])+', text) if line.strip(" \t")]
    lines = [line for line in every if not line.startswith("#")]
    expect(bool(lines), "it has no rows")
    top = every.index(lines[0])
    if lines[0] in (HEADER, HEADER + ",weight"):
        expect(not any(line.startswith("#") and line.count(",") >= 3 for line in every[top:]),
               "a comment could be a row whose first name starts with #")
        width = lines[0].count(",") + 1
        expect(all(re.fullmatch(",".join([CSV_FIELD] * width), line) for line in lines),
               f"a row does not have {width} fields, or has blanks or a stray quote around one")
        return "", [row[:4] + [row[4] if row[4:] and row[4] else "1"] for row in csv.reader(lines[1:])]
    # deltaplan takes the last comment above an edge list for its header, if it names the columns.
    comment = every[top - 1].lower() if top else ""
    expect(re.fullmatch("# ?from[ ,]+to[ ,]+storage[ ,]+retrieval *|# deltaplan [a-z].*", comment) is not None
           or not re.search("retrieval|recreation|read|weight", re.sub("[^a-z]", "", comment)),
           "the comment above the rows could be a header with the columns in another order")
    rows = [re.findall("[^ \t]+", line) for line in lines]
    expect(all(len(row) == 4 and all(re.fullmatch(LIST_FIELD, word) for word in row) for row in rows),
           f"expected the header {HEADER}, or rows of four plain words")
    return "0", [row + ["1"] for row in rows]


def within_limit(arcs: list[Arc], w: dict[int, int]) -> bool:
    """Whether no plan's totals can pass LARGEST, which the rules rely on. See "The limit on totals"."""
    entering, leaving = defaultdict(list), defaultdict(set)
    for arc in arcs:
        entering[arc.v].append(arc)
        leaving[arc.u].add(arc.v)
    inner, last = 0, 0
    for v in w:
        deltas = [arc for arc in entering[v] if arc.u != 0]
        slowest = max((arc.r for arc in deltas), default=0)
        if any(leaving[v] - {arc.u} for arc in deltas):
            inner += slowest
        else:
            last = max(last, slowest)
    chain = max(arc.r for arc in arcs if arc.u == 0) + inner + last
    storage = sum(max(arc.s for arc in entering[v]) for v in w)
    return max(storage, sum(w.values()), max(1, sum(w.values())) * chain) <= LARGEST


def distances(arcs: list[Arc]) -> dict[int, int]:
    leaving = defaultdict(list)
    for arc in arcs:
        leaving[arc.u].append(arc)
    d: dict[int, int] = {}
    heap = [(0, 0)]
    while heap:
        distance, u = heapq.heappop(heap)
        if u not in d:
            d[u] = distance
            for arc in leaving[u]:
                heapq.heappush(heap, (distance + arc.r, arc.v))
    return d


def arborescence(versions: set[int], arcs: list[tuple[int, int, int]]) -> int | None:
    """The least cost of one (from, to, cost) into each version with no cycle, by Chu, Liu and Edmonds."""
    total = 0
    while versions:
        cheapest: dict[int, tuple[int, int]] = {}
        for u, v, cost in arcs:
            cheapest[v] = min(cheapest.get(v, (cost, u)), (cost, u))
        if len(cheapest) < len(versions):
            return None
        total += sum(cost for cost, _ in cheapest.values())
        # Those arcs now cost 0. Contract each cycle of them, and what they join to the root.
        merged = {0: 0}
        for v in versions:
            path: dict[int, int] = {}
            while v not in merged and v not in path:
                path[v] = len(path)
                v = cheapest[v][1]
            for x, position in path.items():
                merged[x] = v if v in path and position >= path[v] else 0 if merged.get(v) == 0 else x
        arcs = [(merged[u], merged[v], cost - cheapest[v][0]) for u, v, cost in arcs if merged[v] not in (0, merged[u])]
        versions = set(merged.values()) - {0}
    return total


def number(word: str, most: int = 10**100) -> int:
    require(re.fullmatch("[0-9]{1,100}", word) is not None and int(word) <= most, f"bad number {word[:20]!r}")
    return int(word)


def pairs(words: list[str]) -> list[tuple[str, str]]:
    require(len(words) % 2 == 0, "half of a pair is missing")
    return list(zip(words[::2], words[1::2]))


def distinct(words: list[str], among: set[int]) -> list[int]:
    versions = [number(word) for word in words]
    require(len(set(versions)) == len(versions) and among.issuperset(versions), "a version is repeated or out of place")
    return versions


class Part:
    """Reads the tree of one part. The radius is None in a sum proof."""

    def __init__(self, graph: Graph, versions: set[int], radius: int | None, problem: str, budget: int):
        self.w, self.d = graph.w, graph.d
        self.versions, self.radius, self.problem, self.budget = versions, radius, problem, budget
        self.arcs = [a for a in graph.arcs if a.v in versions and (radius is None or self.d[a.u] + a.r <= radius)]
        require(all(a.u == 0 or a.u in versions for a in self.arcs), "a usable delta enters the part")
        self.entering = defaultdict(list)
        for arc in self.arcs:
            self.entering[arc.v].append(arc)
        self.potentials: list[Potential] = []

    def tree(self, steps: Iterator[list[str]], sides: list[Side]) -> int:
        step = next(steps)
        while step[0] == "potential":
            self.potentials.append(self.potential(step[1:]))
            step = next(steps)
        if step[0] == "leaf" and len(step) >= 3:
            return self.leaf(number(step[1]), number(step[2]), pairs(step[3:]), sides)
        require(step[0] == "split" and len(step) >= 2, "expected a potential, a split or a leaf")
        require(len(sides) < 1000, "too many splits above a leaf")
        k = number(step[1], 2**31 - 1)
        ends = {(number(u, len(self.w)), number(v, len(self.w))) for u, v in pairs(step[2:])}
        require(all(v > 0 for _, v in ends), "no arc enters the root")
        arcs = {a for a in self.arcs if (a.u, a.v) in ends}
        return min(self.tree(steps, sides + [Side(arcs, k, True)]), self.tree(steps, sides + [Side(arcs, k, False)]))

    def potential(self, words: list[str]) -> Potential:
        cut = words.index("for") if "for" in words else len(words)
        distinct(words[:cut:2], self.versions)
        listed = {number(v): max(number(height, 2**63 - 1), self.d[int(v)]) for v, height in pairs(words[:cut])}
        require(self.radius is None or max(listed.values(), default=0) > self.radius, "no height passes the radius")
        h = {0: 0}
        heap = sorted((-listed.get(v, self.d[v]), v) for v in self.versions)
        while heap:
            depth, v = heapq.heappop(heap)
            if v not in h:
                h[v] = -depth
                for arc in self.entering[v]:
                    if arc.u not in listed and h[v] - arc.r > self.d[arc.u]:
                        heapq.heappush(heap, (arc.r - h[v], arc.u))
        return Potential(h, distinct(words[cut + 1:], self.versions))

    def leaf(self, a: int, b: int, terms: list[tuple[str, str]], sides: list[Side]) -> int:
        require(self.radius is None or a == 0, "A must be 0 in a max proof")
        constant = a * sum(self.w[v] * self.d[v] for v in self.versions)
        cost = {arc: b * arc.s for arc in self.arcs}
        used: Counter[int] = Counter()
        windows = defaultdict(list)
        for name, multiplier in terms:
            i, y = number(name[1:]), number(multiplier)
            require(1 <= i <= {"p": len(self.potentials), "s": len(sides)}.get(name[0], 0), f"there is no {name!r}")
            if name[0] == "s":
                side = sides[i - 1]
                constant += -y * side.k if side.at_most else y * (side.k + 1)
                for arc in side.arcs:
                    cost[arc] += y if side.at_most else -y
                continue
            h, members = self.potentials[i - 1]
            climbing = [arc for arc in self.arcs if h[arc.v] > h[arc.u] + arc.r]
            if self.radius is None:
                used.update({v: y for v in members})
                constant += y * sum(self.w[v] * (h[v] - self.d[v]) for v in members)
                weight = sum(self.w[v] for v in members)
                for arc in climbing:
                    cost[arc] -= y * weight * (h[arc.v] - h[arc.u] - arc.r)
            else:
                constant += y
                for arc in climbing:
                    windows[arc].append((h[arc.u] + arc.r, h[arc.v], y))
        require(max(used.values(), default=0) <= a, "the multipliers of a version add up to more than A")
        for arc, spans in windows.items():  # the largest total is where some window opens
            cost[arc] -= max(sum(y for start, end, y in spans if start <= x < end) for x, _, _ in spans)

        left = [(arc.u, arc.v, cost[arc]) for arc in self.arcs if not any(rules_out(side, arc) for side in sides)]
        least = arborescence(self.versions, left)
        if least is None:
            return INFINITE
        divisor, other = (a, b) if self.problem == "msr" else (b, a)
        n = constant + least - other * self.budget
        return 0 if n <= 0 else INFINITE if divisor == 0 else -(-n // divisor)


def rules_out(side: Side, arc: Arc) -> bool:
    if side.at_most:
        return side.k == 0 and arc in side.arcs
    return arc not in side.arcs and all(other.v == arc.v for other in side.arcs)


def lower_bound(graph: Graph, problem: str, budget: int, steps: Iterator[list[str]]) -> int | None:
    """The bound that the steps prove, or None if there is no plan. The last step is one empty word."""
    require(next(steps) == ["deltaplan-proof", "1"], "expected deltaplan-proof 1")
    step = next(steps)
    if problem in ("msr", "bsr"):
        require(step == ["sum"], "expected sum")
        radius = None
    else:
        require(step[0] == "max" and len(step) == 2, "expected max and a radius")
        radius, budget = number(step[1], LARGEST), min(budget, LARGEST)
    free = set(graph.w)
    total = 0
    while (step := next(steps))[0] == "part":
        require(radius is not None or len(step) == 1, "a part of a sum proof lists no versions")
        versions = set(distinct(step[1:], free) or graph.w)
        require(versions <= free, "a version is in two parts")
        free -= versions
        total += Part(graph, versions, radius, problem, budget).tree(steps, [])
    require(step == ["end"] and next(steps) == [""], "expected a part, or end as the last step")
    if radius is not None and problem == "bmr":
        total = total if budget <= radius else 0
    elif radius is not None:
        total = radius + 1 if total > budget else 0
    return total if total <= LARGEST else None


def decoded(file: io.BufferedReader) -> TextIO:
    zipped = file.peek(2).startswith(b"\x1f\x8b")
    return io.TextIOWrapper(cast(BinaryIO, gzip.open(file)) if zipped else file, "utf-8-sig", "replace")


def check(graph: Graph, problem: str, budget: int, path: str) -> int | None:
    """As lower_bound, for a file. A refusal names the line."""
    at = 0

    def steps() -> Iterator[list[str]]:
        nonlocal at
        with open(path, "rb") as file:
            for at, line in enumerate(decoded(file), 1):
                if not line.startswith("#") and (words := re.findall("[^ \t\n]+", line)):
                    yield words
        yield [""]

    try:
        return lower_bound(graph, problem, budget, steps())
    except (Refused, EOFError, gzip.BadGzipFile, zlib.error) as refusal:
        raise Refused(f"{path}:{at}: {refusal}") from None


def main(arguments: list[str]) -> int:
    if len(arguments) != 4 or arguments[1] not in ("msr", "mmr", "bsr", "bmr") or not arguments[2].isdecimal():
        print("usage: check_proof.py GRAPH msr|mmr|bsr|bmr BUDGET PROOF", file=sys.stderr)
        return 2
    try:
        graph = read_graph(arguments[0])
    except (OSError, ValueError, csv.Error) as error:
        print(f"{arguments[0]}: cannot read it as a plain CSV file or edge list: {error}", file=sys.stderr)
        return 2
    try:
        bound = check(graph, arguments[1], int(arguments[2]), arguments[3])
    except (Refused, OSError) as error:
        print(error, file=sys.stderr)
        return 1 if isinstance(error, Refused) else 2
    print("infeasible" if bound is None else bound)
    return 0


sys.setrecursionlimit(2000)  # a tree may be 1,000 splits deep
if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
