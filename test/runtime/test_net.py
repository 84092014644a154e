"""What usql.net takes from Windows or gives to Spark. The differential test compares the rest with Mono."""

import datetime
import io
import pickle
import random
import zipfile
from decimal import Decimal

import pytest
from usql import net


@pytest.mark.parametrize(
    ("usql_type", "value"),
    [
        ("string", "a😀"),
        ("char?", "é"),
        ("ulong", Decimal(2**64 - 1)),
        ("decimal?", Decimal("-1200.500000000000000000")),
        ("byte[]", b"\0\xff"),
        ("Guid", "0f8fad5b-d9cb-469f-a165-70867728950e"),
        ("DateTime", datetime.datetime.fromisoformat("9999-12-31 23:59:59.999999")),
        ("DateTimeOffset", (datetime.datetime.fromisoformat("2019-03-05"), -198_000_000_000)),
        ("SQL.MAP<string, SQL.ARRAY<int?>>", {"b": [1, None], "😀": None}),
        ("int?", None),
    ],
)
def test_a_value_comes_back_to_spark_as_it_left(usql_type, value):
    held = pickle.loads(pickle.dumps(net.from_spark(value, usql_type)))
    assert net.to_spark(held, usql_type) == value


def test_values_from_spark_are_those_of_csharp():
    assert len(net.from_spark("😀", "string")) == 2
    assert net.to_spark("\ud83d", "string") == "\ufffd"
    assert net.to_string(net.from_spark(Decimal("1200.000000000000000000"), "decimal")) == "1200"
    assert list(net.from_spark({"b": 1, "B": 2, "a": 3}, "SQL.MAP<string, int?>").keys) == ["B", "a", "b"]
    assert not net.is_instance(net.from_spark([], "SQL.ARRAY<int?>"), "SQL.ARRAY<string>")


def test_what_has_no_exact_answer_cannot_be_caught():
    for attempt in (
        lambda: net.CultureInfo("de-DE"),
        lambda: net.Encoding.get_encoding("x-iscii-de"),
        lambda: net.TimeZoneInfo("Mars Standard Time"),
        lambda: net.to_spark(Decimal("1e20"), "decimal"),
    ):
        with pytest.raises(net.Unsupported) as raised:
            attempt()
        assert net.as_exception(raised.value) is None


@pytest.mark.parametrize(
    ("value", "format", "text"),
    [
        (0.1 + 0.2, None, "0.3"),
        (0.1 + 0.2, "R", "0.30000000000000004"),
        (1e15, None, "1E+15"),
        (-0.0, None, "0"),
        (-0.001, "F1", "0.0"),
        (2.675, "F2", "2.68"),
        (0.1, "F20", "0.10000000000000000000"),
        (-1234.5, "C", "($1,234.50)"),
        (0.125, "P1", "12.5 %"),
    ],
)
def test_reals_are_written_as_by_net_framework(value, format, text):
    assert net.to_string(value, format) == text


def test_the_round_trip_formats_round_trip():
    draw = random.Random(1)
    for _ in range(300):
        real = draw.uniform(-1, 1) * 10 ** draw.randint(-300, 300)
        time, span = net.DateTime(draw.randrange(3 * 10**18)), net.TimeSpan(draw.randrange(-(2**63), 2**63))
        assert net.parse("double", net.to_string(real, "R")) == real
        assert net.DateTime.parse(time.to_string("o")) == net.DateTime.parse_exact(time.to_string("o"), "o") == time
        assert net.TimeSpan.parse(str(span)) == net.TimeSpan.parse(span.to_string("G")) == span


def test_text_is_in_the_order_of_windows():
    ordered = [None, "", " ", "_a", "1", "10", "2", "a", "A", "á", "ab", "coop", "co-op", "cop", "Z"]
    shuffled = random.Random(1).sample(ordered, len(ordered))
    net.List.sort(shuffled)
    assert shuffled == ordered
    assert net.String.compare("Straße", "STRASSE", net.StringComparison.CurrentCultureIgnoreCase) == 0


def test_code_pages_are_those_of_windows():
    western = net.Encoding.get_encoding("Windows-1252")
    assert western.get_string(b"\x80\x81") == "€\x81"
    assert western.get_bytes("€\x81ć中") == b"\x80\x81c?"


def test_paths_are_those_of_windows():
    assert net.Path.get_directory_name("/data/in/a.csv") == "\\data\\in"
    assert net.Path.get_directory_name("C:\\a.csv") == "C:\\"
    assert net.Path.get_file_name_without_extension("C:\\in/a.b.csv") == "a.b"
    assert net.Path.combine("in", "day/", "a.csv") == "in\\day/a.csv"
    assert net.Path.change_extension("in.d/a", "txt") == "in.d/a.txt"


def test_a_resource_is_found_whatever_the_case_of_its_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Lookup.TXT").write_bytes("a\r\nb\n".encode("utf-16"))
    assert net.File.read_all_lines(".\\lookup.txt") == ["a", "b"]
    net.File.write_all_lines("out.txt", ["x"])
    net.File.write_all_text("OUT.txt", "é", append=True)
    assert (tmp_path / "out.txt").read_bytes() == "x\r\né".encode()
    with pytest.raises(net.FileNotFoundException):
        net.File.read_all_text("other.txt")
    with pytest.raises(net.DirectoryNotFoundException):
        net.File.open_read("C:\\data\\lookup.txt")


def test_lines_survive_the_edges_of_the_buffer():
    for padding in range(65530, 65542):
        reader = net.StreamReader(net.MemoryStream(b"x" * padding + "é\r\nb".encode()))
        assert list(iter(reader.read_line, None)) == ["x" * padding + "é", "b"]


def test_a_zip_archive_is_read():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("in/a.csv", "1,2")
    (entry,) = net.ZipArchive(net.MemoryStream(file.getvalue())).entries
    assert (entry.name, entry.length, net.StreamReader(entry.open()).read_to_end()) == ("a.csv", 3, "1,2")
    with pytest.raises(net.InvalidDataException):
        net.ZipArchive(net.MemoryStream(b"no archive"))


def test_a_repeated_hour_is_standard_time_and_a_skipped_one_is_refused():
    pacific = net.TimeZoneInfo("Pacific Standard Time")
    assert str(pacific.convert(net.DateTime(2019, 7, 1), net.TimeZoneInfo())) == "6/30/2019 5:00:00 PM"
    assert pacific.to_utc(net.DateTime(2019, 11, 3, 1, 30, 0)).to_string("o") == "2019-11-03T09:30:00.0000000Z"
    with pytest.raises(net.ArgumentException):
        pacific.to_utc(net.DateTime(2019, 3, 10, 2, 30, 0))


def test_http_utility():
    query = net.Web.parse_query_string("?a=1&A=%u00e9+x&flag")
    assert (query["a"], query[None], query["b"]) == ("1,é x", "flag", None)
    assert net.Web.html_encode("<é€'>") == "&lt;&#233;€&#39;&gt;"


def test_the_full_name_of_a_generic_type_names_only_the_assembly_of_dotnet():
    core = "mscorlib, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089"
    text = f"[System.String, {core}]"
    assert net.type_of("SQL.MAP<string, SQL.ARRAY<string>>").full_name == (
        f"Microsoft.Analytics.Types.Sql.SqlMap`2[{text},[Microsoft.Analytics.Types.Sql.SqlArray`1[{text}]]]"
    )


def test_an_address_maps_between_versions():
    address = net.IPAddress.parse("200.1.2.3")
    assert str(address.map_to_ipv6()) == "::ffff:200.1.2.3"
    assert str(address.map_to_ipv6().map_to_ipv4()) == str(address.map_to_ipv4()) == "200.1.2.3"
