"""Each rule of an edge list's layout decides its own example."""

import io
import re
import warnings
from itertools import product

import pytest
from support import read_text

import pcdfs
from pcdfs._files.edge_lists import rules
from pcdfs._files.edge_lists.rules import ASK, KEEP, WARN, Question, Rule

QUESTIONS = {name: each for name, each in vars(rules).items() if isinstance(each, Question)}
ALL = [(name, rule) for name, question in QUESTIONS.items() for rule in question.rules]
OPTIONS = {
    "DELIMITER": "delimiter",
    "TITLE_OR_COUNTS": "header",
    "HEADER": "header",
    "SHORT_HEADER": "columns",
    "COLUMNS": "columns",
    "COMMENTS": "comments",
    "CROSSTAB": "columns",
    "TWO_SIDES": "columns",
}
PATHS = [[(1, 2), (2, 3)], [("a", "b"), ("b", "c")]]
OTHER_ARCS = {
    "split shows a header": [("a\tx", "b")],
    "tab in every row": [("a,x", "b")],
    "clean split": [("a", "b")],
    "ending csv": [("Al B", "C")],
    "splits every row": [("a1", "b1;x"), ("a2", "b2"), ("a3", "b3;x")],
    "number": [("7", "x"), ("8", "9")],
    "vertex comes back": [("Al", "Bob"), ("Bob", "Cy")],
    "weight over weights": [("Al", "Bob"), ("Cy", "Di")],
    "like the rest": [("n1", "n2"), ("n3", "n4")],
}


# These two rules ask when all else has failed. Without them a reader would have to guess.
GUESSES = {
    "several delimiters": (rules.DELIMITER, lambda splits: splits[:1]),
    "no pair named": (rules.ENDS, lambda columns: [(0, 1)]),
}


def outcome(rule):
    """The answer to the rule's example, and the words of any error or warning.

    An answer is the arcs and whether there was a warning, or else the option that is asked for.
    """
    file = io.StringIO(rule.example.replace("/", "\n"))
    file.name = "edges.csv" if rule.name == "ending csv" else "edges"
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            kind = "bipartite" if rule.sides == (2,) else "directed"
            arcs = list(pcdfs.read(file, **{kind: True}).edges())
        except pcdfs.GraphError as error:
            return re.findall(r"give (\w+)=", str(error)), str(error)
    doubts = [str(warning.message) for warning in caught if "give " in str(warning.message)]
    return (arcs, bool(doubts)), "".join(doubts)


@pytest.mark.parametrize("question, rule", ALL, ids=[rule.name for _, rule in ALL])
def test_the_example_reads_as_the_rule_says_and_needs_the_rule(question, rule, monkeypatch):
    answer, words = outcome(rule)
    if rule.verdict == ASK:
        assert rule.sentence in words and answer == [OPTIONS[question]]
    elif rule.verdict == WARN:
        assert rule.sentence in words and answer[1]
    else:
        right = [OTHER_ARCS[rule.name]] if rule.name in OTHER_ARCS else PATHS
        assert answer in [(arcs, False) for arcs in right]

    others = [other for other in QUESTIONS[question].rules if other != rule]
    monkeypatch.setattr(QUESTIONS[question], "rules", others)
    if rule.name in GUESSES:
        guessed, guess = GUESSES[rule.name]
        monkeypatch.setattr(guessed, "rules", [*guessed.rules, Rule("guess", KEEP, "", "", guess)])
    assert outcome(rule)[0] != answer


# After a short header it stands for a blank name, and after a # it shows that the row goes on.
MEANINGFUL = "numbered rows", "one name short", "label like a comment"


@pytest.mark.parametrize("rule", [rule for _, rule in ALL if rule.name not in MEANINGFUL])
def test_a_delimiter_at_the_end_of_every_row_changes_nothing(rule):
    for delimiter, times in product(",;\t", (1, 3)):
        rows = rule.example.split("/")
        if set(rule.example) & set(",;|\t ") == {" "}:
            rows = [row if row[0] == "#" else row.replace(" ", delimiter) for row in rows]
        elif set(rule.example) & set(",;|\t") != {delimiter}:
            continue
        ended = [row + delimiter * times * (delimiter in row) for row in rows]
        plain, padded = (outcome(rule._replace(example="/".join(r))) for r in (rows, ended))
        assert padded == plain or (padded[0] == plain[0] and "usecols" in padded[1])


def test_a_cell_in_a_column_that_began_blank_is_not_lost():
    text = "1,2,\n" * 150 + "3,4,5\n"
    assert list(read_text(text).edges()) == [(1, 2), (3, 4)]
    assert read_text(text, format="adjlist", delimiter=",").neighbors(3) == [4, 5]
    with pytest.raises(pcdfs.GraphError, match="line 151: expected 2 cells"):
        read_text(text.replace("5", "5,6"))
    with pytest.raises(pcdfs.GraphError, match="lost its quotes"):
        read_text("source,target,\nAnn,Doe,\nSmith, J,Doe,\n")
    assert list(read_text("#to,from,weight\n1,2,\n", directed=True).edges()) == [(2, 1)]


def test_names_are_distinct():
    assert len({rule.name for _, rule in ALL}) == len(ALL)


def test_the_table_grows_no_longer():
    assert len(ALL) <= 57
