"""The Predict switch's questions, against the events of the adapter."""

import pytest
from support import cases

from pcdfs import paper
from pcdfs.paper import search
from pcdfs.tutorial import EXAMPLE, stubborn, variant
from pcdfs.tutorial._graphs.examples import as_lists
from pcdfs.tutorial._tracing.narration import narrate
from pcdfs.tutorial._tracing.questions import MOST_CHOICES, next_stop, questions as questions_at
from pcdfs.tutorial._tracing.variants import MISTAKES


def questions(story):
    frames = range(len(story.frames))
    return [asked for i in frames for asked in questions_at(story, i) if asked.choices]


def answer(asked):
    [name] = [choice.name for choice in asked.choices if not choice.why_not]
    return name


def test_every_move_of_every_merge_is_asked_for():
    moves = {"step over": "step over", "drop": "drop", "call": "descend", "return": "restart"}
    for _, G in cases(True)[-1200::13]:
        events, expected = [], []
        paper.dfs(G, observer=events.append)
        for event in events:
            if event.vertex in G.complemented and event.kind in (*moves, "finish"):
                expected.append(moves.get(event.kind, "finish"))
            elif event.kind == "resume":
                expected.append(str(event.other))
        asked = questions(narrate(search, as_lists(G)))
        assert [answer(each) for each in asked if "walk" not in each.words] == expected
        assert not [c for each in asked for c in each.choices if "changed" in c.why_not]


@pytest.mark.parametrize("mistake", ["none", *MISTAKES])
@pytest.mark.parametrize("G", [EXAMPLE, as_lists(stubborn(16))], ids=["example", "sixteen"])
def test_a_question_has_one_answer_and_a_key_and_a_sentence_for_each_choice(G, mistake):
    for asked in questions(narrate(variant(search, mistake), G)):
        assert answer(asked)
        assert len({choice.key for choice in asked.choices}) == len(asked.choices) <= MOST_CHOICES
        assert all(". " not in choice.why_not for choice in asked.choices)


def test_a_wrong_guess_is_told_why():
    first, *later = questions(narrate(search, EXAMPLE))
    resume = next(each for each in later if "resume" in each.words)
    assert first.choices[1].why_not.endswith("past n_v, but here both cursors are on 2.")
    reasons = {choice.key: choice.why_not for choice in resume.choices}
    assert "stepped over already" in reasons["2"] and reasons["5"] == ""
    assert "jumps over 5" in reasons["7"] and "jumps over 5" in reasons["n"]


def test_the_answer_follows_a_mistake():
    asked = questions(narrate(variant(search, "restart too far on"), EXAMPLE))[-1]
    assert answer(asked) == "7"
    assert [c.key for c in asked.choices if "has been changed" in c.why_not] == ["5"]
    assert not [choice for choice in asked.choices if "jumps over" in choice.why_not]


def test_the_walk_back_stops_at_the_last_vertex_of_U_below_the_child():
    stops = 0
    for _, G in cases(True)[-1200::13]:
        story = narrate(search, as_lists(G))
        for i, frame in enumerate(story.frames):
            if "walk" in (asked := questions_at(story, i)[0]).words:
                below = [w for w in frame.U if w < frame.cursors[0]]
                assert answer(asked) == str(story.G.label(max(below)) if below else None)
                stops += bool(below)
    assert stops > 10


def test_predict_passes_over_the_frames_that_ask_nothing():
    story, stops = narrate(search, EXAMPLE), [0]
    while stops[-1] + 1 < len(story.frames):
        stops.append(next_stop(story, stops[-1], 1))
    asking = [i for i in range(len(story.frames)) if questions_at(story, i)[0].choices]
    assert stops[1:-1] == asking and len(asking) < len(story.frames) - 10


def test_stepping_over_is_still_that_when_it_deletes():
    first = questions(narrate(variant(search, "delete too eagerly"), EXAMPLE))[0]
    assert answer(first) == "step over"
