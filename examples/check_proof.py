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
from itertools import accumulate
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
    name: tuple[int, int]  # its ends in the graph as it was given


class Graph(NamedTuple):
    arcs: list[Arc]
    w: dict[int, int]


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
    arcs = sorted(Arc(index[u], index[v], s, r, (index[u], index[v])) for (u, v), (s, r, _) in costs.items())
    w = {index[name]: costs[root, name][2] for name in names}
    expect(within_limit(arcs, w), "the costs of some plan could pass 2^62 - 1")
    return Graph(arcs, w)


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


class Remainder:
    """What the steps of presolve have left of the graph."""

    def __init__(self, graph: Graph, radius: int, merges: list[list[str]]):
        self.radius = radius
        self.leader = {v: v for v in [0, *graph.w]}
        free = [a for a in graph.arcs if a.s == a.r == 0]
        single = set(graph.w)
        for words in merges:
            twins = self.distinct(words, single)
            require(bool(twins), "nothing to merge")
            inside = [a for a in free if a.u in twins and a.v in twins]
            for ends in [(a.u, a.v) for a in inside], [(a.v, a.u) for a in inside]:
                reached = {twins[0]}
                while more := {v for u, v in ends if u in reached} - reached:
                    reached |= more
                require(len(reached) == len(twins), "the versions do not reach one another for free")
            single -= set(twins)
            self.leader.update({v: twins[0] for v in twins})
        self.w: Counter[int] = Counter()
        for v, weight in graph.w.items():
            self.w[self.leader[v]] += weight
        moved = [a._replace(u=self.leader[a.u], v=self.leader[a.v]) for a in graph.arcs]
        self.arcs = {a.name: a for a in moved if a.u != a.v}
        self.drop(set())

    def distinct(self, words: list[str], among: set[int]) -> list[int]:
        versions = [self.leader[number(word, len(self.leader) - 1)] for word in words]
        require(len(set(versions)) == len(versions) and among >= set(versions), "a version is repeated or out of place")
        return versions

    def names(self, words: list[str]) -> list[tuple[int, int]]:
        ends = [(number(u, len(self.leader) - 1), number(v, len(self.leader) - 1)) for u, v in pairs(words)]
        require(all(v > 0 for _, v in ends), "no arc enters the root")
        return ends

    def usable(self, name: tuple[int, int]) -> bool:
        return name in self.arcs and self.d[self.arcs[name].u] + self.arcs[name].r <= self.radius

    def replace(self, words: list[str]) -> None:
        require(len(words) in (4, 6), "expected two or three arcs")
        name, *way = self.names(words)
        if self.usable(name):
            old = self.arcs.pop(name)
            require(all(map(self.usable, way)), "an arc of the replacement is not there")
            new = [self.arcs[each] for each in way]
            require(new[0].u in (0, old.u) and new[-1].v == old.v and all(a.v == b.u for a, b in zip(new, new[1:])),
                    "the replacement is not another way to the same version")
            require(sum(a.r for a in new) <= old.r + (self.d[old.u] if new[0].u == 0 else 0), "the way is slower")
            require(sum(a.s for a in new) - sum(self.m[a.v] for a in new[:-1]) <= old.s, "the way is larger")

    def drop(self, names: set[tuple[int, int]]) -> None:
        self.arcs = {name: arc for name, arc in self.arcs.items() if name not in names}
        self.d = distances(list(self.arcs.values()))
        require(len(self.d) > len(self.w), "a version has no chain from the root")
        self.m: dict[int, int] = {}
        for arc in map(self.arcs.__getitem__, filter(self.usable, self.arcs)):
            self.m[arc.v] = min(self.m.get(arc.v, arc.s), arc.s)


class Terms(NamedTuple):
    """What a proof is about. The radius is None in a sum proof. Lines and spines need format 2."""

    problem: str
    budget: int
    radius: int | None
    scale: int
    second: bool


class Part:
    """Reads the tree of one part, with time in the proof's scale."""

    def __init__(self, rest: Remainder, order: list[int], terms: Terms):
        self.rest, self.order, self.versions, self.w = rest, order, set(order), rest.w
        self.problem, self.budget, self.radius, self.scale, self.second = terms
        self.d = {v: self.scale * rest.d[v] for v in [0, *order]}
        require(max(self.d.values()) <= LARGEST, "the scale is too large")
        self.arcs = [a._replace(r=min(self.scale * a.r, 2**63 - 1))
                     for a in rest.arcs.values() if a.v in self.versions and rest.usable(a.name)]
        require(all(a.u == 0 or a.u in self.versions for a in self.arcs), "a usable delta enters the part")
        self.entering = defaultdict(list)
        for arc in self.arcs:
            self.entering[arc.v].append(arc)
        self.potentials: list[Potential] = []

    def named(self, words: list[str]) -> set[Arc]:
        names = set(self.rest.names(words))
        return {a for a in self.arcs if a.name in names}

    def tree(self, steps: Iterator[list[str]], sides: list[Side]) -> int:
        step = next(steps)
        while step[0] == "potential":
            self.potentials.append(self.potential(step[1:]))
            step = next(steps)
        if step[0] == "spines" and self.second and self.radius is not None:
            return self.spines(self.radius, step[1:], next(steps), next(steps))
        if (step[0] == "leaf" or step[0] == "line" and self.second and self.radius is None) and len(step) >= 3:
            return self.leaf(step[0] == "line", number(step[1]), number(step[2]), pairs(step[3:]), sides)
        require(step[0] == "split" and len(step) >= 2, "expected a potential, a split or a leaf")
        require(len(sides) < 1000, "too many splits above a leaf")
        k, arcs = number(step[1], 2**31 - 1), self.named(step[2:])
        return min(self.tree(steps, sides + [Side(arcs, k, True)]), self.tree(steps, sides + [Side(arcs, k, False)]))

    def potential(self, words: list[str]) -> Potential:
        cut = words.index("for") if "for" in words else len(words)
        given = zip(self.rest.distinct(words[:cut:2], self.versions), pairs(words[:cut]))
        listed = {v: max(number(height, 2**63 - 1), self.d[v]) for v, (_, height) in given}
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
        return Potential(h, self.rest.distinct(words[cut + 1:], self.versions))

    def leaf(self, line: bool, a: int, b: int, terms: list[tuple[str, str]], sides: list[Side]) -> int:
        require(self.radius is None or a == 0, "A must be 0 in a max proof")
        constant = 0 if line else a * sum(self.w[v] * self.d[v] for v in self.versions)
        cost = {arc: b * arc.s for arc in self.arcs}
        used: Counter[int] = Counter()
        windows = defaultdict(list)
        for name, multiplier in terms:
            i, y = number(name[1:]), number(multiplier)
            counts = {"p": 0 if line else len(self.potentials), "s": len(sides)}
            require(1 <= i <= counts.get(name[0], 0), f"there is no {name!r}")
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
        least = self.segments(a, cost) if line else arborescence(self.versions, left)
        if least is None:
            return INFINITE
        divisor, other = (a * self.scale, b) if self.problem == "msr" else (b, a * self.scale)
        n = constant + least - other * self.budget
        return 0 if n <= 0 else INFINITE if divisor == 0 else -(-n // divisor)

    def segments(self, a: int, cost: dict[Arc, int]) -> int | None:
        """The rule for lines, by trying each start and each end for each whole copy."""
        place = {v: i for i, v in enumerate(self.order, 1)}
        require(all(arc.u == 0 or abs(place[arc.u] - place[arc.v]) == 1 for arc in self.arcs), "this is not a line")
        link: dict[tuple[int, int], tuple[int, int]] = {}
        for arc in self.arcs:
            ends = place.get(arc.u, -1), place[arc.v]
            old = link.get(ends, (cost[arc], arc.r))
            link[ends] = min(old[0], cost[arc]), min(old[1], arc.r)

        def half(copy: int, step: int) -> dict[int, int]:
            """By its last place, the cost of what hangs from a copy on one side."""
            at, time, costs = copy, self.d[self.order[copy - 1]], {copy: 0}
            while (at, at + step) in link:
                price, r = link[at, at + step]
                at, time = at + step, time + r
                costs[at] = costs[at - step] + price + a * self.w[self.order[at - 1]] * time
            return costs

        done = {0: 0}  # the least cost of the versions up to each place
        for copy, v in enumerate(self.order, 1):
            before = [done[start - 1] + left for start, left in half(copy, -1).items() if start - 1 in done]
            if before and (-1, copy) in link:
                own = min(before) + link[-1, copy][0] + a * self.w[v] * self.d[v]
                for end, right in half(copy, 1).items():
                    done[end] = min(done.get(end, own + right), own + right)
        return done.get(len(self.order))

    def spines(self, radius: int, head: list[str], sets: list[str], values: list[str]) -> int:
        n = len(self.order)
        require(3 <= len(head) <= 1003, "expected B, W, K and at most 1,000 prices")
        require(sets[0] == "sets" and len(sets) % 3 == 1 and len(sets) <= 6 * n + 1, "expected at most 2 n sets")
        require(values[0] == "values" and len(values) == 2 * n + 1, "expected two values for each version")
        b, width, total, *prices = (number(word, LARGEST) for word in head)
        require(b > 0 and width > 0 and all(p * radius <= LARGEST for p in prices), "B, W or a price is out of range")
        spans = [(number(sets[k], n), number(sets[k + 1], n), number(sets[k + 2])) for k in range(1, len(sets), 3)]
        base = sum(y for _, _, y in spans)
        require(all(1 <= i <= j for i, j, _ in spans) and base <= LARGEST, "a set is out of range")
        place = {v: i for i, v in enumerate([0, *self.order])}
        cost = {a: a.s - sum(y for i, j, y in spans if i <= place[a.v] <= j and not i <= place[a.u] <= j)
                for a in self.arcs}
        require(all(c >= 0 for c in cost.values()), "the sets take more than an arc stores")
        start, copy = ({v: number(word, LARGEST) for v, word in zip(self.order, values[k::2])} for k in (1, 2))
        require(start[self.order[0]] == 0, "the first value is not 0")
        if max(self.d.values()) > radius:
            return INFINITE
        deltas = [a for a in self.arcs if a.u]

        def spread(value: dict[int, int], down: bool) -> Iterator[tuple[int, int]]:
            """For each band and each version in its reach, the bound on a value and a chain together."""
            ways = [(a.u, a.v, a) if down else (a.v, a.u, a) for a in deltas]
            ahead, behind = (self.d, Counter[int]()) if down else (Counter[int](), self.d)

            def shortest(first: dict[int, int], among: set[int], storage: int, time: int) -> dict[int, int]:
                lengths = [(u, v, storage * cost[a] * (place[v] > place[u]) + time * a.r)
                           for u, v, a in ways if v in among]
                lengths += [(0, v, offset + time * ahead[v]) for v, offset in first.items()]
                return distances([Arc(u, v, 0, length, (u, v)) for u, v, length in lengths])

            for band in {x // width for x in value.values() if x < total}:
                sources = {v: x for v, x in value.items() if x < total and x // width == band}
                times = shortest(dict.fromkeys(sources, 0), self.versions, 0, 1)
                reach = {v for v in self.versions if v in times and times[v] + behind[v] <= radius}
                priced = {p: shortest(sources, reach, b, p) for p in prices}
                for v in reach:
                    yield v, max([min(sources.values())] + [priced[p][v] - p * (radius - behind[v]) for p in prices])

        for v, bound in spread(start, False):
            copies = [a for a in self.entering[v] if a.u == 0]
            require(all(copy[v] <= bound + b * cost[a] for a in copies), "a copy's value is too high")
        reached = dict.fromkeys(self.order, INFINITE)
        for v, bound in spread(copy, True):
            reached[v] = min(reached[v], bound)
        dearest = accumulate(reached.values(), max, initial=0)
        require(all(x <= most for x, most in zip([*start.values(), total], dearest)), "a start's value is too high")
        return base - (-total // b)


def rules_out(side: Side, arc: Arc) -> bool:
    if side.at_most:
        return side.k == 0 and arc in side.arcs
    return arc not in side.arcs and all(other.v == arc.v for other in side.arcs)


def lower_bound(graph: Graph, problem: str, budget: int, steps: Iterator[list[str]]) -> int | None:
    """The bound that the steps prove, or None if there is no plan. The last step is one empty word."""
    step = next(steps)
    require(step in (["deltaplan-proof", "1"], ["deltaplan-proof", "2"]), "expected deltaplan-proof 1 or 2")
    second = step[1] == "2"
    step = next(steps)
    if problem in ("msr", "bsr"):
        require(step[0] == "sum" and len(step) == 1 + second, "expected sum, in format 2 with a scale")
        radius, scale = None, number(step[1], LARGEST) if second else 1
        require(scale > 0, "the scale is 0")
    else:
        require(step[0] == "max" and len(step) == 2, "expected max and a radius")
        radius, scale, budget = number(step[1], LARGEST), 1, min(budget, LARGEST)
    terms = Terms(problem, budget, radius, scale, second)
    merges = []
    while (step := next(steps))[0] == "merge" and second:
        merges.append(step[1:])
    rest = Remainder(graph, LARGEST if radius is None else radius, merges)
    dropped = INFINITE
    while second and step[0] in ("replace", "drop"):
        if step[0] == "replace":
            rest.replace(step[1:])
        else:
            part = Part(rest, sorted(rest.w), terms)
            arcs = part.named(step[1:])
            dropped = min(dropped, part.tree(steps, [Side(arcs, 0, False)]))
            rest.drop({arc.name for arc in arcs})
        step = next(steps)
    free = set(rest.w)
    total = 0
    while step[0] == "part":
        require(radius is not None or second or len(step) == 1, "a part of a sum proof lists no versions")
        order = rest.distinct(step[1:], free) or sorted(rest.w)
        require(free.issuperset(order), "a version is in two parts")
        require(radius is not None or len(order) == len(rest.w), "a part of a sum proof has every version")
        free -= set(order)
        total += Part(rest, order, terms).tree(steps, [])
        step = next(steps)
    require(step == ["end"] and next(steps) == [""], "expected a part, or end as the last step")
    total = min(total, dropped)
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
