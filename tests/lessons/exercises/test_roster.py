import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.engine import InputError, OptionError
from satscope.lessons.exercises.reading.roster import read_roster

CLASS = [("Zoë Müller", "1001"), ("José Peña", "1002")]
PLAIN = "Name,ID\nZoë Müller,1001\nJosé Peña,1002\n"


@pytest.fixture
def read(tmp_path):
    def read(content, encoding=None):
        path = tmp_path / "roster.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_roster(path, encoding)

    return read


def people(roster):
    return [(student.name, student.id) for student in roster.students]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace("1001", "1001.0"),
        PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        PLAIN.replace(",", ";").replace("\n", "\r"),
        PLAIN.replace("ë", "e\u0308").replace(" ", "\u00a0"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Students,\nLogic, winter term\n,\n" + PLAIN + ",\n,\n",
        "# exported today\n" + PLAIN + "Name,ID\n",
        '"ID" , "Full name"\n1001 , "Zoë Müller"\n1002, "José\nPeña"',
        "#,Last name,First name,Student ID,Email\n1,Müller,Zoë,1001,z@a\n2,Peña,José,1002,j@a\n",
        "Matrikel-Nr.;Name;Vorname;\n1001;Müller;Zoë;\n1002;Peña;José;\n",
        "Nom;Prénom;Matricule\nMüller;Zoë;1001\nPeña;José;1002\n",
        "Name,Surname,ID\nZoë,Müller,1001\nJosé,Peña,1002\n",
        "Name,First name,ID\nZoë Müller,Zoë,1001\nJosé Peña,José,1002\n",
    ],
)
def test_a_roster_reads_the_same_however_it_was_saved(read, content):
    roster = read(content)
    assert (people(roster), roster.warnings) == (CLASS, [])


def test_the_western_code_page_is_assumed_with_a_warning(read):
    roster = read(PLAIN.encode("cp1252"))
    assert people(roster) == CLASS
    assert "--encoding" in roster.warnings[0]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Иван Петров", "cp1251"),
        ("Michał Wąs", "cp1250"),
        ("李明", "gbk"),
        ("José Peña", "mac_roman"),
    ],
)
def test_another_code_page_has_to_be_named(read, name, encoding):
    content = f"Name\n{name}\n".encode(encoding)
    with pytest.raises(InputError, match="--encoding"):
        read(content)
    assert people(read(content, encoding)) == [(name, "")]


def test_an_unknown_encoding_is_bad_usage(read):
    with pytest.raises(OptionError, match="unknown encoding"):
        read(PLAIN, "klingon")


@pytest.mark.parametrize("heading", ["Name\n", ""])
def test_in_a_single_column_a_comma_is_part_of_the_name(read, heading):
    roster = read(heading + 'Müller, Zoë\n\n"Peña, José"\n')
    assert people(roster) == [("Müller, Zoë", ""), ("Peña, José", "")]
    assert bool(roster.warnings) == (not heading)


def test_namesakes_get_a_sheet_each_and_a_repeated_row_gets_one(read):
    roster = read("Name,ID\nA B,1\nA B,2\nA B,01\nC D,\nC D,\nTotal: 5,\n")
    assert people(roster) == [("A B", "1"), ("A B", "2"), ("C D", ""), ("C D", "")]
    assert len({student.identity for student in roster.students}) == 4
    for cause in ("repeats line 2", "more than once", "line 7 names no student"):
        assert any(cause in warning for warning in roster.warnings)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no students"),
        ("Name,ID\n,\n", "no students"),
        ("Name,ID\nA,1\nB,1\n", "line 3: line 2 has the ID '1' too"),
        ("Name,ID\nMüller, Zoë,1\n", "line 2: this row has more cells"),
        ("Zoë;Müller;1001\n", "line 1: cannot tell which column"),
        ("Zoë,Müller\nJosé,Peña,2\n", "line 2: cannot tell which column"),
        ('Name,ID\n"A,1\nB,2\n', "line 2: .*quotation mark"),
        (b"PK\x03\x04sheet", "office document"),
        (b"\xd0\xcf\x11\xe0sheet", "office document"),
        (bytes(range(256)), "not plain text"),
    ],
)
def test_a_bad_roster_is_refused_with_its_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


PIECES = [*b',;\t"\n\r\0#1 A\xe9', "Name", "First name", "ID", "sep=", "é", "\x1b", "\ufeff"]
PIECES = [bytes([piece]) if isinstance(piece, int) else piece.encode() for piece in PIECES]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map(b"".join))
def test_any_bytes_give_distinct_students_or_an_input_error(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "fuzzed-roster.csv"
    path.write_bytes(content)
    try:
        students = read_roster(path).students
    except InputError as error:
        assert path.name in str(error)
    else:
        assert len({student.identity for student in students}) == len(students) > 0
        assert all(student.name and "\x1b" not in student.name for student in students)
