"""Tables that are drawn from what their columns are for, and from nothing that the reader knows."""

import csv
import io
import random
from datetime import datetime, timedelta
from typing import NamedTuple

NAMES = {
    "tail": ["Kunde", "lecteur", "socio", "покупатель", "顧客", "borrower", "Wanderer", "klant"],
    "head": ["Ware", "livre", "película", "товар", "商品", "venue", "Gipfel", "winkel"],
    "row": ["Beleg", "ticket", "folio", "номер", "伝票", "receipt_no"],
    "relation": ["Art", "lien", "vínculo", "связь", "関係", "verb"],
    "rating": ["Sterne", "avis", "estrellas", "оценка", "評価", "grade"],
    "count": ["Anzahl", "quantité", "veces", "сколько", "回数", "plays"],
    "date": ["Datum", "jour", "fecha", "когда", "日付", "seen_at"],
}
SYLLABLES = ["ka", "lo", "mi", "ren", "su", "ta", "vor", "é", "bel", "ün", "dra", "pi", "zo", "ny"]
RELATIONS = [["likes", "owes", "knows"], ["_hypernym", "_part_of"], ["P31", "P279", "P17", "P50"]]
DATES = ["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%y", "%Y-%m-%dT%H:%M:%SZ", "%Y%m%d", "%d %b %Y", "epoch"]


class Table(NamedTuple):
    text: str
    sides: int
    roles: list  # by column
    has_header: bool
    edges: set
    whole_numbers: set  # the roles whose cells are all whole numbers

    def is_in_the_usual_order(self):
        """The two ends, and then only measures. A further id could hold vertices, and is told."""
        return self.roles[:2] == ["tail", "head"] and not {"row", "relation"} & set(self.roles)


def _labels(rng, count, letter):
    kind = rng.choice(["from 0", "from 1", "large", "codes", "padded", "words", "hashes"])
    if kind in ("words", "hashes"):
        found = {}
        while len(found) < count:
            word = "".join(rng.choices(SYLLABLES, k=3)).title()
            found[word if kind == "words" else f"x{rng.getrandbits(40):010x}"] = None
        return list(found)
    numbers = {"from 0": range(count), "large": rng.sample(range(1000, 10**6), count)}
    form = {"codes": letter + "{}", "padded": "{:06}"}.get(kind, "{}")
    return [form.format(i) for i in numbers.get(kind, range(1, count + 1))]


def _extra(rng, role, rows, delimiter):
    if role == "row":
        return _labels(rng, rows, "r")
    if role == "relation":
        return rng.choices(rng.choice(RELATIONS), k=rows)
    if role == "count":
        scale = rng.choice([1, 4, 60])
        return [str(1 + int(rng.expovariate(1 / scale))) for _ in range(rows)]
    if role == "rating":
        form = rng.choice(["{:.0f}", "{:.1f}", "{:.3f}"])
        point = rng.choice(".,") if delimiter == ";" else "."
        cells = [form.format(rng.uniform(1, 5)).replace(".", point) for _ in range(rows)]
        if rng.random() < 0.2:
            cells[rng.randrange(1, rows)] = rng.choice(["NA", "#N/A", "null", "inf"])
        return cells
    form = rng.choice(DATES)
    times = [timedelta(seconds=rng.randrange(10**9, 17 * 10**8)) for _ in range(rows)]
    if form == "epoch":
        return [str(int(time.total_seconds())) for time in times]
    return [(datetime(1970, 1, 1) + time).strftime(form) for time in times]


def draw(seed):
    rng = random.Random(seed)
    sides, delimiter = rng.choice([1, 2]), rng.choice(",,;\t\t| ")
    rows, n = rng.choice([(25, 14), (60, 20), (150, 40), (400, 90)])
    tails = _labels(rng, n, "u")
    heads = tails if sides == 1 else _labels(rng, n + 5, "b")
    pairs = [(u, v) for u in tails for v in heads if sides == 2 or u != v]
    edges = rng.sample(pairs, rows)
    if rng.random() < 0.5:
        edges.sort(key=lambda edge: tails.index(edge[0]))
    roles = ["tail", "head", *rng.sample(["rating", "count", "date"], rng.choice([0, 1, 1, 2]))]
    if rng.random() < 0.5:
        roles += rng.sample(["row", "relation"], rng.choice([0, 1, 1, 2]))
        rng.shuffle(roles)
        first, second = sorted([roles.index("tail"), roles.index("head")])
        roles[first], roles[second] = "tail", "head"  # unknown names cannot show which is which
    columns = dict(zip(["tail", "head"], zip(*edges)))
    columns |= {role: _extra(rng, role, rows, delimiter) for role in roles if role not in columns}
    file, has_header = io.StringIO(), rng.random() < 0.7
    writer = csv.writer(file, delimiter=delimiter, lineterminator=rng.choice(["\n", "\r\n"]))
    writer.writerows([[rng.choice(NAMES[role]) for role in roles]] * has_header)
    writer.writerows(zip(*(columns[role] for role in roles)))
    whole = {r for r in roles if all(c.isdecimal() and str(int(c)) == c for c in columns[r])}
    return Table(file.getvalue(), sides, roles, has_header, set(edges), whole)
