import random
from functools import partial

import pytest

from satscope.examples import load_formula
from satscope.lessons.progress import Progress
from satscope.lessons.script.parser import parse_lesson
from satscope.tui.lessons import LessonMenu, open_referee
from satscope.tui.lessons.page import LessonScreen
from satscope.tui.lessons.referee import RefereeScreen
from satscope.tui.screens.stepper import StepperScreen
from tests.tui.lessons.classroom import classroom, in_app

HEAD = "---\nsatscope-lesson: 1\ntitle: T\n---\n"
SLIDES = partial(open_referee, formula=load_formula("glueminisat-slides"))


async def turn_to(student, page):
    for _ in range(page):
        await student.press("pagedown")
        await student.settle()
    await student.reads(f"page {page + 1} of")


async def click_node(student, literal, times=1):
    await student.pilot.pause()
    label = f"{literal}@"
    y, row = next((y, row) for y, row in enumerate(student.sees.split("\n")) if label in row)
    await student.pilot.click(offset=(row.index(label), y), times=times)


@in_app
async def test_the_screen_keeps_the_answer_until_it_is_given():
    async with classroom("first-uip") as student:
        await student.reads("¬1 ¬4 5")
        assert "unit" not in student.sees
        await student.press("5", " ", "7", " ", "-", "8", " ", "6", "enter")
        await student.reads("The solver takes another order: 5, 6, 7, 8")
        await student.reads("8@2")
        assert "‹5@2›" not in student.sees
        await turn_to(student, 3)
        assert "‹5@2›" not in student.sees and "first-UIP cut" not in student.sees
        await student.press("ctrl+g")
        await student.reads("first-UIP cut")
        assert "‹5@2›" in student.sees


@in_app
async def test_answering_by_picking_nodes():
    async with classroom("first-uip", (140, 40)) as student:
        await turn_to(student, 2)
        await click_node(student, 5)
        await student.until(lambda: student.screen.field.value == "5")
        await student.press("enter")
        await student.reads("Right: 5.")
        await student.press("pagedown")
        await student.reads("page 4 of")
        for literal, typed in ((5, "¬5"), (6, "¬5 ¬6"), (6, "¬5"), (2, "¬5 ¬2")):
            await click_node(student, literal, times=2)
            await student.until(lambda typed=typed: student.screen.field.value == typed)
        await student.press("q")  # with the focus on a pane, it is typed and does not quit
        await student.until(lambda: student.screen.field.value == "¬5 ¬2q")


@in_app
async def test_picking_by_the_keyboard():
    async with classroom("first-uip") as student:
        await turn_to(student, 2)
        await student.reads("5@2")
        await student.press("tab", "left", "left")
        await student.until(lambda: student.screen.field.value in ("7", "8"))
        await student.press("enter")
        await student.reads("Not quite: a path from the decision to the conflict goes round")


@in_app
async def test_from_the_start_screen_to_a_lesson_and_back_to_where_it_was_left():
    async with classroom() as student:
        await student.press("l")
        await student.reads("0 of 16 done")
        await student.press("down", "enter")
        await student.reads("Guess and check")
        await turn_to(student, 1)
        await student.press("escape")
        await student.reads("at page 2")
        await student.press("enter")
        await student.reads("page 2 of")
        await student.press("ctrl+r")
        await student.reads("page 1 of")


@in_app
async def test_an_excursion_into_the_stepper_leaves_the_lesson_where_it_was():
    async with classroom("propagation") as student:
        lesson = student.screen
        await student.enter("c4")
        await student.press("s")
        await student.until(lambda: isinstance(student.screen, StepperScreen))
        await student.press("right", "right")
        await student.until(lambda: lesson.runner.scene.timeline.position.step == 3)
        await student.press("escape")
        await student.reads("Right: c4")
        await student.until(lambda: lesson.runner.scene.timeline.position.step == 1)


@in_app
async def test_fast_mode_is_live_and_can_be_left():
    lesson = parse_lesson(HEAD + "@start pigeonhole:14\n@show counters\n@fast 600\nDone.")
    async with classroom() as student:
        student.app.push_screen(screen := LessonScreen(lesson))
        await student.reads("running at full speed")
        seen = screen.bench.scene.statistics.conflicts
        await student.until(lambda: screen.bench.scene.statistics.conflicts > seen)
        await student.press("enter", "pagedown", "ctrl+t", "s", "escape")
        await student.reads("Examples")


@in_app
async def test_quitting_in_fast_mode():
    lesson = parse_lesson(HEAD + "@start pigeonhole:14\n@show counters lbd\n@fast 600\nDone.")
    async with classroom() as student:
        student.app.push_screen(LessonScreen(lesson))
        await student.reads("running at full speed")
        await student.app.run_action("quit")
    assert student.app.return_code == 0


@in_app
async def test_a_fault_in_a_lesson_is_shown_with_its_line():
    lesson = parse_lesson(HEAD + "## One\n[b]<i>text</i>[/b]\n## Two\n{{level}}")
    async with classroom(lesson) as student:
        await student.reads("[b]<i>text</i>[/b]")
        await student.press("enter")
        await student.reads("line 8: 'level': no run has begun")
        await student.press("enter", "ctrl+g", "escape")
        await student.reads("Examples")


@in_app
async def test_damaged_progress_is_told_in_the_app():
    path = Progress().path
    path.parent.mkdir(parents=True)
    path.write_text("{", encoding="ascii")
    async with classroom("dpll") as student:
        assert any("set aside" in told.message for told in student.app._notifications)


@pytest.mark.parametrize("size", [(40, 10), (80, 24), (140, 40)])
@in_app
async def test_ascii_at_every_size(size):
    async with classroom("backjumping", size, ascii_only=True) as student:
        await student.press("ctrl+g")
        await student.reads("The answer: ~d")
        assert student.sees.isascii()


@in_app
async def test_being_the_solver_shows_the_students_own_run():
    async with classroom(opening=SLIDES) as student:
        await student.enter("decide 2")
        await student.reads("Not allowed: c1 is unit")
        for move in ("p 1", "d 2", "p 3", "d 4", "p 5 7 -8 6", "conflict"):
            await student.enter(move)
        await student.reads("¬8@2")
        assert "[4] 5 7 ¬8 6" in student.sees and "‹5@2›" not in student.sees
        await student.press("ctrl+t")
        await student.reads("learn ¬2 ∨ ¬3 ∨ ¬5")
        await student.press("ctrl+z")
        await student.reads("taken back")
        referee = student.screen.referee
        assert referee.position.conflict is None
        while not referee.position.status:
            await student.enter(referee.advice())
        await student.reads("every clause has a true literal")


@in_app
async def test_being_the_solver_from_the_menu_and_from_a_lesson():
    async with classroom(opening=lambda app: app.push_screen(LessonMenu())) as student:
        await student.press("y")
        await student.reads("An example's name")
        await student.press(*"a|b", "enter")
        await student.until(lambda: isinstance(student.screen, RefereeScreen))
        assert list(student.screen.referee.position.formula) == [(1, 2)]
        await student.press("escape", "enter")
        await student.reads("page 1 of")
        await turn_to(student, 5)
        await student.press("y")
        await student.reads("Make every move")


KEYS = [
    *"0123456789abcdjlpsy -?|[\\",
    *["enter"] * 8,
    *["tab", "pagedown", "ctrl+g"] * 3,
    *("escape", "up", "down", "left", "right", "pageup", "backspace", "space", "f1"),
    *("ctrl+t", "ctrl+l", "ctrl+r", "ctrl+z", "shift+tab", "home"),
]


@pytest.mark.parametrize("start", ["first-uip", "managers", "referee", "menu"])
@in_app
async def test_any_keys_at_any_size(start):
    chance = random.Random(start)
    openings = {"referee": SLIDES, "menu": lambda app: app.push_screen(LessonMenu())}
    async with classroom(start, opening=openings.get(start)) as student:
        home = student.screen
        for count in range(100):
            if count % 25 == 10:
                size = chance.choice([(40, 10), (80, 24), (140, 40), (41, 30), (200, 11)])
                await student.pilot.resize_terminal(*size)
            key = chance.choice(KEYS)
            if isinstance(student.screen, RefereeScreen) and key == "enter":
                student.screen.type_in(student.screen.referee.advice())
            if key != "escape" or student.screen is not home:
                await student.press(key)
        assert student.app.is_running and student.sees.strip()
