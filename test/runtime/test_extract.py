import gzip
import os
from datetime import datetime

import pytest
import usql
from usql.reading import rows

PAIR = {"N": "int", "Text": "string"}


@pytest.fixture(params=["whole", "streamed"])
def either_way(request, monkeypatch):
    if request.param == "streamed":
        monkeypatch.setattr(rows, "_LARGEST_WHOLE_FILE", 0)
        monkeypatch.setattr(rows, "_MOST_SEPARATE_SCANS", 1)


@pytest.mark.parametrize("skip", [1, 25, 500])
def test_skips_rows_of_a_split_file_and_keeps_the_order(lake, tiny_splits, skip):
    lake.put("in.csv", "".join(f"{n},same\r\n" for n in range(60)))
    assert lake.rows("/in.csv", PAIR, skip_rows=skip) == [(n, "same") for n in range(skip, 60)]


def test_skips_rows_by_place_in_every_file_of_a_set(lake, either_way):
    lake.put("a.csv", "\ufeff\nh\nh\n\nx")
    lake.put("b.csv", "h\rh\ry\r")
    lake.put("c.csv", "h")
    lake.put("d.csv", "")
    found = lake.rows("/{Name}.csv", {"Text": "string", "Name": "string"}, skip_rows=2)
    assert sorted(found) == [("", "a"), ("h", "a"), ("x", "a"), ("y", "b")]


@pytest.mark.parametrize("skip", [0, 1])
def test_a_filter_on_virtual_columns_keeps_files_from_being_read(lake, either_way, skip):
    lake.put("k=5/2019/a+b %41_01.gz", gzip.compress(b"1,x\n2,y\n"))
    lake.put("k=5/2019/a+b %41_02.gz", b"this is not gzip")
    lake.put("k=5/2019/a+b %41_13.gz", b"no such month")
    columns = {"Day": "DateTime", **PAIR, "Name": "string"}

    def read(where):
        return lake.extracted("/k=5/{Day:yyyy}/{Name}_{Day:MM}.gz", columns, where, skip_rows=skip)

    assert lake.run(lambda: read("month(Day) <> 2 AND N = 2")) == [(datetime(2019, 1, 1), 2, "y", "a+b %41")]
    assert "gz" in lake.failure(lambda: read("N = 2"))[1]


def test_no_name_is_hidden(lake):
    names = ["_a.csv", ".b.csv", "[c].csv", "d*,e.csv", "f.bz2", "_g h%20.csv"]
    for name in names:
        lake.put(f"_in/{name}", "1,x\n")
    lake.put("_in/_i.GZ", gzip.compress(b"1,x\n"))
    found = lake.rows("/_in/{Name}", {**PAIR, "Name": "string"})
    assert sorted(found) == sorted((1, "x", name) for name in [*names, "_i.GZ"])


def test_a_list_keeps_its_order_and_its_repeats(lake):
    lake.put("small.csv", "1,x\n")
    lake.put("large.csv", "2,longer\n")
    assert [n for n, _ in lake.rows(["/small.csv", "/large.csv", "/small.csv"], PAIR)] == [1, 2, 1]


def test_an_empty_file_set_has_no_rows(lake, capsys):
    assert lake.rows("/none/{*}.csv", PAIR) == []
    assert 'U-SQL line 7: Warning: no file matches "/none/{*}.csv"' in capsys.readouterr().err


@pytest.mark.parametrize("path", ["/a b.csv", "/{*}.csv"])
def test_file_properties(lake, path):
    lake.put("a b.csv", "1,x\n")
    lake.put("empty.csv", "")
    os.utime(lake.root / "a b.csv", (0, 86400))
    columns = {"Uri": "string", **PAIR, "Size": "long?", "At": "DateTime?"}
    found = lake.rows(path, columns, file_properties={"Uri": "uri", "Size": "length", "At": "modified"})
    assert found == [(f"{lake.root}/a b.csv", 1, "x", 4, datetime(1970, 1, 2))]


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (b"1,x\n2\n", {}, "FormatException: expected 2 fields but found 1"),
        (b'1,x\n"2,x"\n', {}, "FormatException: expected 2 fields but found 1"),
        (b'1,x\n2,"x","y""z"\n', {}, "FormatException: expected 2 fields but found 3"),
        (b"1,x\n2,\xe9\n", {"silent": True}, "DecoderFallbackException: bytes that are not utf-8"),
        (b"\xe9\n1,x\n", {"skip_rows": 1}, "DecoderFallbackException: bytes that are not utf-8"),
        (b"1,\xe9\n", {"encoding": "ascii"}, "DecoderFallbackException: bytes that are not ascii"),
        (b"1\0,\0\x00\xd8", {"encoding": "utf-16le"}, "DecoderFallbackException: bytes that are not utf-16le"),
    ],
)
def test_a_bad_row_fails_though_a_filter_drops_it_and_no_column_is_used(lake, spark, content, options, cause):
    lake.put("in.csv", content)
    line, found = lake.failure(
        lambda: usql.extract_csv(spark, "/in.csv", PAIR, line=7, **options).where("N = 1").count()
    )
    assert line == 7
    assert found.startswith(cause) and f"{lake.root}/in.csv" in found


@pytest.mark.parametrize("encoding", ["utf-16le", "utf-16be", "utf-32le", "utf-7"])
def test_wide_encodings(lake, either_way, encoding):
    lake.put("in.csv", "\ufeffhead\r\n1,Ċ😀\r2,\ufffd\n3,\r\n".encode(encoding))
    assert lake.rows("/in.csv", PAIR, encoding=encoding, skip_rows=1) == [(1, "Ċ😀"), (2, "\ufffd"), (3, "")]


@pytest.mark.parametrize(
    ("content", "options", "texts"),
    [
        ('1,"a,""b"""\n2,a""b\n3,"a"b"\n4,""\n5,"a,b"\n6,"a\n', {}, ['a,"b"', 'a""b', 'ab"', "", "a,b", "a"]),
        ('1,\n2,""\n3,"a""b"\n', {"empty_as_null": True}, [None, "", 'a"b']),
        ('1,"a\\,\\\\n"\n2,a\\\nb\\n\n3,\\N', {"escape": "\\", "null_escape": "\\N"}, ["a,\\n", "a\nb\n", None]),
        ('1,"a""\nb"$2,c\r$', {"row_delimiter": "$"}, ['a"\nb', "c\r"]),
        ("1,a\nb\r\n2,c\r", {"row_delimiter": "\r\n"}, ["a\nb", "c\r"]),
        ('1|"a|b"\n2|c\n', {"delimiter": "|"}, ["a|b", "c"]),
        ('1§"a§""b"\n2§c\n', {"delimiter": "§"}, ['a§"b', "c"]),
        ('1,"a,b"\n"2,b"\n3,"c""",d\n4,"c"""\n', {"silent": True}, ["a,b", 'c"']),
        (b"1,\x80\n2,\x81\x80\n", {"encoding": "windows-1252"}, ["€", "\x81€"]),
        (b"1,a\xe9\n", {"lax_utf8": True}, ["a\ufffd"]),
    ],
)
def test_fields(lake, content, options, texts):
    lake.put("in.csv", content)
    assert [text for _, text in lake.rows("/in.csv", PAIR, extract=usql.extract_text, **options)] == texts


def test_a_streamed_file_refuses_an_escaped_row_end(lake, monkeypatch):
    monkeypatch.setattr(rows, "_LARGEST_WHOLE_FILE", 0)
    lake.put("in.csv", "1,a#\n2,b\n")
    assert "an escaped row delimiter" in lake.failure(lambda: lake.extracted("/in.csv", PAIR, escape="#"))[1]


def test_values_that_do_not_fit_are_no_values(lake):
    texts = {"sbyte": 128, "byte": 256, "ushort": -1, "uint": 2**32, "long": 2**63, "ulong": 2**64, "char": 55296}
    texts |= {"decimal": 10**20, "float": "1e39", "byte[]": "abc"}
    lake.put("in.csv", ",".join(map(str, texts.values())))
    columns = {name: name if name == "byte[]" else f"{name}?" for name in texts}
    assert lake.rows("/in.csv", columns, silent=True) == [(None,) * len(texts)]


def test_a_row_is_split_once_however_many_filters_follow(lake, spark):
    lake.put("in.csv", "1,x\n")

    def splits(where):
        frame = usql.extract_csv(spark, "/in.csv", PAIR, quoting=False).where(where)
        return frame._jdf.queryExecution().optimizedPlan().toString().count("split(")

    assert lake.run(lambda: splits("N > 0 AND Text <> 'y'")) == 1


def test_the_early_spelling_of_an_hour_counts_to_24(lake):
    lake.put("h=17.csv", b"1,x\n")
    rows = lake.run(lambda: lake.extracted("/h={At:hh}.csv", {"At": "DateTime", **PAIR}))
    assert rows == [(datetime(1, 1, 1, 17), 1, "x")]
