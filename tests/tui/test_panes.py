import re

import pytest

from satscope.engine import Formula, events
from satscope.tui.panes.lbd import binned
from satscope.tui.workbench import Workbench
from tests.tui.driving import opened, run_of, scenario

WIDE = (140, 40)


def ladder(rungs):
    """Deciding 1 implies every other variable, and then a conflict that needs them all."""
    steps = ([-v, -(v + 1), v + 2] for v in range(1, rungs - 1))
    return Formula([[-1, 2], *steps, [1 - rungs, -rungs]])


@scenario
async def test_a_selected_node_is_lit_in_every_pane():
    async with opened("glueminisat-slides", WIDE) as user:
        await user.press("c", "down", "h")
        assert "8 is true at level 2, by c9" in user.text
        assert user.lit("graph") == {"8@2", "c9"}
        assert user.lit("stack") == {"8"}
        assert user.lit("clauses") == {"c9", "8", "¬8"}
        await user.click("3@1", "graph")
        assert user.lit("stack") == {"3"}
        await user.click("[4]", "stack")
        assert "[4@2]" in "".join(user.lit("graph"))
        await user.press("escape")
        assert not user.lit("graph")


@scenario
async def test_the_cut_moves_and_all_cuts_can_be_compared():
    async with opened("three-uips", WIDE) as user:
        await user.press("c")
        assert user.pane("graph").count("‹") == 3 + 1  # and one in the legend
        await user.press("right")
        assert "cut after 1 resolution" in user.pane("graph")
        await user.press("2")
        cuts = user.screen.workbench.scene.sketchbook.graph.cuts
        for cut in cuts:
            await user.press("u")
            assert cut.name in user.pane("graph")
            row = next(row for row in user.pane("cuts").splitlines() if "▶" in row)
            assert re.findall(r"\d+", row)[-3:] == [
                *map(str, (len(cut.clause), cut.lbd, cut.backjump))
            ]
        await user.click("second-UIP", "cuts")
        assert "second-UIP cut" in user.pane("graph")


@scenario
async def test_a_large_conflict_is_folded_and_can_be_unfolded_and_scrolled():
    async with opened(run_of(ladder(2000))) as user:
        await user.press("c", "z")
        graph = user.screen.query_one("#graph")
        folded = len(graph.drawing.boxes)
        assert folded < 30
        await user.press("a")
        assert len(graph.drawing.boxes) > folded
        await user.press("A", *"HHH")
        assert len(graph.drawing.boxes) == folded
        await user.click("more@1")
        assert len(graph.drawing.boxes) > folded
        before = user.text
        await user.click("L ▶")
        assert user.text != before
        await user.press("z")
        await user.click("(1,9", "stack")
        assert len(user.screen.query_one("#stack").page) > 300


@scenario
async def test_the_reduction_comes_forward_with_the_counts_of_its_event():
    async with opened("tiers") as user:
        await user.press("r", "r")
        for tier, counts in user.event.tiers.items():
            pattern = f"{tier} .* {counts['kept']} kept, {counts['removed']} removed"
            assert re.search(pattern, user.pane("reduction"))
        assert "idle for its lifetime" in user.pane("reduction")
        await user.press("c")
        assert "Implication graph" in user.text
        await user.press("4")
        await user.click("R  go back")
        assert user.event.number == 2


@scenario
async def test_the_lbd_pane_shows_every_count_and_both_thresholds():
    async with opened("tiers") as user:
        await user.press("r", "r", "r", "3")
        counts, shown = user.timeline.statistics, user.pane("lbd")
        rows = re.findall(r"(\d+) [█▓░ ]*(\d+) [█▓░ ]*(\d+) +[\d.]+%", shown)
        assert {int(k): int(n) for k, n, _ in rows if n != "0"} == counts.learnt_lbds
        assert {int(k): int(n) for k, _, n in rows if n != "0"} == counts.used_lbds
        assert f"core: LBD ≤ {counts.core_threshold} covers 80%" in shown
        assert f"support: LBD ≤ {counts.support_threshold} covers 99%" in shown


@pytest.mark.parametrize("rows", [1, 3, 12, 40, 1000])
def test_lbd_ranges_cover_each_tier_exactly(rows):
    tiers = {"core": range(1, 8), "support": range(8, 41), "other": range(41, 400)}
    bins = binned(tiers, rows)
    assert len(bins) <= max(rows, 3)
    for tier, lbds in tiers.items():
        assert [lbd for name, part in bins if name == tier for lbd in part] == list(lbds)


@scenario
async def test_the_clause_list_can_be_searched_sorted_and_filtered():
    def listed():
        return [int(n) for n in re.findall(r"c(\d+)", user.pane("clauses"))]

    async with opened("tiers", (60, 50)) as user:
        await user.press("r", "right", "/", "enter", "z")
        clause = user.timeline.moment.clause
        await user.answer("/", "-5")
        assert listed() == [
            one.number for one in user.timeline.moment.clauses() if -5 in one.literals
        ]
        await user.answer("/", "")
        await user.press("t", "t", "y", "y")
        assert "Learnt clauses by LBD" in user.text
        lbds = [clause(number).lbd for number in listed()]
        assert lbds == sorted(lbds)
        assert len(lbds) == user.timeline.statistics.learnt_clauses
        await user.press("t")
        assert {clause(number).tier for number in listed()} == {"core"}
        await user.answer("/", "c999")
        assert "has no clause 999" in user.text


@scenario
async def test_a_long_list_makes_only_the_rows_in_view(monkeypatch):
    from satscope.tui.panes import clauses

    made = []
    row = clauses._row
    monkeypatch.setattr(clauses, "_row", lambda *given: made.append(1) or row(*given))
    async with opened(run_of(Formula([v, v + 1] for v in range(1, 50_001)))) as user:
        await user.answer("/", "c25000")
        assert "c25000" in user.lit("clauses")
        await user.press("ctrl+end")
        assert "c50000" in user.pane("clauses")
        region = user.screen.query_one("#clauses").region
        await user.pilot.click(offset=(region.right - 1, region.y + 1))
        await user.sees("c1 ")
    assert len(made) < 500


@scenario
async def test_watches_scores_tree_and_plots():
    async with opened(run_of("pigeonhole:4", "minisat"), WIDE) as user:
        await user.answer("g", "6")
        moment, name = user.timeline.moment, user.screen.workbench.notation.literal
        await user.press("6")
        watchers = " ".join(f"c{watch.clause}" for watch in moment.watches(1))
        assert re.search(f"{name(1)} +{watchers} ", user.pane("watches"))
        await user.press("7")
        ranked = re.findall(r"│ (p\dh\d)", user.pane("scores"))
        assert ranked == [name(score.variable) for score in moment.scores(len(ranked))] != []
        await user.press("8")
        assert "back to level" in user.pane("tree")
        assert "◀ here" in user.pane("tree")
        await user.press("9")
        assert all(word in user.pane("plots") for word in ("level", "slow average", "database"))


@scenario
async def test_decisions_and_restarts_show_their_working():
    async with opened(run_of("tiers", "minisat", restart_interval=3)) as user:
        await user.press("s")
        assert re.search(r"Luby 1 × 3 +3 █", user.pane("working"))
        assert f"{user.event.figures['conflicts']} ≥ 3, so restart" in user.pane("working")
        await user.press("d", "5")
        rivals = re.findall(r"│ (\d+) +(?:free|true|false)", user.pane("working"))
        assert int(rivals[0]) == abs(user.event.literal)
        assert len(rivals) > 3


@scenario
async def test_the_splitting_tree_comes_forward_at_a_split():
    run = run_of("tiers", splitting=True, split_conflicts=5)
    run.run(events.Split)
    async with opened(run) as user:
        assert "Splitting tree" in user.pane("tree")
        assert "root  5 conflicts" in user.pane("tree")


@scenario
async def test_a_simplification_is_shown_as_before_and_after():
    run = run_of("subsumption", subsume=True, strengthen=True)
    event = run.run(events.Simplification, until=lambda one: one.technique == "strengthening")
    async with opened(run) as user:
        before, after, because = re.split("After|Because of", user.pane("working"))
        assert f"- c{event.removed[0].clause} " in before
        assert f"+ c{event.added[0].clause} " in after
        assert f"c{event.because[0]} " in because


@scenario
async def test_a_model_is_shown_with_its_names_and_its_board():
    async with opened("queens:4") as user:
        await user.press("f")
        shown, formula = user.pane("working"), user.timeline.formula
        assert shown.count(" Q ") == 4
        for literal in user.event.model:
            assert f" {'¬' * (literal < 0)}{formula.names[abs(literal)]} " in shown


@scenario
async def test_any_pane_can_fill_the_screen():
    async with opened("tiers", WIDE) as user:
        bench, zoomed = user.screen.workbench, set()
        for _ in range(5):
            await user.press("z")
            assert [*bench.regions.values()] == [bench.size.region]
            zoomed |= set(bench.regions)
            await user.press("escape", "tab")
        assert zoomed == {"graph", "stack", "clauses", "working", "lbd"}


@scenario
async def test_without_hints_the_panes_give_no_answer_away():
    async with opened("glueminisat-slides") as user:
        await user.press("c")
        assert "‹5@2›" in user.text
        assert "FALSE" in user.text
        bench = user.screen.query_one(Workbench)
        bench.show(user.timeline, hints=False)
        bench.highlight(literals=[-6])
        await user.settle()
        assert not any(sign in user.text for sign in ("‹", "FALSE", "reason"))
        assert user.lit("graph") == {"6@2"}
