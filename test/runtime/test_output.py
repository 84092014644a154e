import gzip
from datetime import datetime
from decimal import Decimal

import pytest
import usql
from pyspark.sql import functions as F


def lines(values):
    return "".join(f"{value}\r\n" for value in values).encode()


def test_parts_are_joined_in_order(lake, spark):
    lake.run(lambda: usql.output_csv(spark.range(0, 120, 1, 12), "/out.csv", header=True))
    assert lake.files() == {"out.csv": lines(['"id"', *range(120)])}


@pytest.mark.parametrize("count", [0, 9])
def test_gzip(lake, spark, count):
    lake.run(lambda: usql.output_csv(spark.range(0, count, 1, 3), "/out.csv.gz", header=True))
    assert gzip.decompress(lake.files()["out.csv.gz"]) == lines(['"id"', *range(count)])
    assert lake.rows("/out.csv.gz", {"id": "int"}, skip_rows=1) == [(n,) for n in range(count)]


def test_each_file_of_a_split_output_keeps_the_order(lake, spark):
    rows = spark.range(0, 90, 1, 4).selectExpr(
        "id", "array('a=b %41', NULL)[id % 2] AS `k.y`", "make_timestamp_ntz(2019, 3, 4, 0, 0, 0) AS Day"
    )
    lake.run(lambda: usql.output_csv(rows.orderBy(F.desc("id")), "/{Day:yyyy}/{Day:MM}/x{k.y}.csv"))
    assert lake.files() == {"2019/03/xa=b %41.csv": lines(range(88, -1, -2)), "2019/03/x.csv": lines(range(89, 0, -2))}


@pytest.mark.parametrize("value", ["..", "../up", ""])
def test_a_value_cannot_lead_a_split_output_elsewhere(lake, spark, value):
    rows = spark.range(1).withColumn("Key", F.lit(value))
    line, cause = lake.failure(lambda: usql.output_csv(rows, "/{Key}/x.csv", line=9))
    assert (line, cause.partition(":")[0]) == (9, "IOException")
    assert list(lake.root.parent.rglob("*")) == [lake.root]


def test_parts_that_stay_parts_each_have_the_header(lake, spark):
    def body():
        usql.output_csv(spark.range(0, 4, 1, 2), "/folder", header=True, single_file=False)
        usql.output_csv(spark.range(0, 4, 1, 2), "/n_{*}.csv", header=True)
        usql.output_csv(spark.range(0), "/none_{*}.csv", header=True)

    lake.run(body)
    lake.run(body)
    first, second = lines(['"id"', 0, 1]), lines(['"id"', 2, 3])
    assert lake.files() == {
        "folder/part-00000.txt": first,
        "folder/part-00001.txt": second,
        "folder/_SUCCESS": b"",
        "n_0000000.csv": first,
        "n_0000001.csv": second,
        "none_0000000.csv": lines(['"id"']),
    }


def test_names_may_hold_anything(lake, spark):
    names = ["a.b", "`", "x", "X", 'it\'s "${y}"', "value", "c0"]
    lake.put("in.csv", "1,2,3,4,5,6,7")
    lake.run(
        lambda: usql.output_tsv(usql.extract_csv(spark, "/in.csv", dict.fromkeys(names, "int")), "/o", header=True)
    )
    assert lake.files()["o"] == lines(['"a.b"\t"`"\t"x"\t"X"\t"it\'s ""${y}"""\t"value"\t"c0"', "1\t2\t3\t4\t5\t6\t7"])


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("€\x81", {"encoding": "windows-1252"}, b'"\x80\x81"\r\n'),
        ("αä£", {"encoding": "windows-1253", "quoting": False}, b"\xe1?\xa3\r\n"),
        ("é+", {"encoding": "utf-7"}, b"+ACIA6QArACI-\r\n"),
        ("1+1", {"encoding": "utf-7", "quoting": False}, b"1+-1\r\n"),
        ("😀", {"encoding": "utf-32le", "quoting": False}, "😀\r\n".encode("utf-32le")),
        ('a,#\n"', {"escape": "#"}, b'"a,###n"""\r\n'),
    ],
)
def test_text(lake, spark, text, options, expected):
    lake.run(lambda: usql.output_csv(spark.range(1).select(F.lit(text)), "/out", **options))
    assert lake.files() == {"out": expected}


def test_a_character_outside_the_encoding_fails(lake, spark):
    failure = lake.failure(lambda: usql.output_csv(spark.sql("VALUES ('é')"), "/out", encoding="ascii", line=9))
    assert failure == (9, 'EncoderFallbackException: ascii cannot hold a character of ""é""')


PARQUET = {"N": "long", "a b": "string", "Day": "DateTime", "Price": "decimal?"}


def parquet_rows(spark):
    day = usql.lit(datetime(1, 1, 1, 2, 3, 4, 5))
    price = usql.lit(Decimal("1.255"))
    return spark.range(0, 6, 1, 3).select("id", F.lit("x"), day, price).toDF(*PARQUET)


def test_parquet_is_one_file_in_order(lake, spark):
    lake.run(lambda: usql.output_parquet(parquet_rows(spark), "/out.parquet", column_options="3:9.2~gzip"))
    assert list(lake.files()) == ["out.parquet"]
    expected = [(n, "x", datetime(1, 1, 1, 2, 3, 4, 5), Decimal("1.26")) for n in range(6)]
    assert lake.rows("/out.parquet", PARQUET, extract=usql.extract_parquet) == expected


def test_an_empty_parquet_file_has_its_columns(lake, spark):
    lake.run(lambda: usql.output_parquet(parquet_rows(spark).where("N < 0"), "/_out.parquet"))
    assert lake.rows("/_out.parquet", PARQUET, extract=usql.extract_parquet) == []


def test_a_parquet_file_set_reads_only_the_files_that_pass_a_filter(lake, spark):
    lake.run(lambda: usql.output_parquet(parquet_rows(spark).where("N < 2"), "/{N}.parquet"))
    lake.put("9.parquet", "this is not Parquet")

    def read(where):
        return lake.extracted("/{N}.parquet", {"N": "int", "a b": "string"}, where, usql.extract_parquet)

    assert lake.run(lambda: read("N < 9")) == [(0, "x"), (1, "x")]
    assert "9.parquet" in lake.failure(lambda: read("`a b` = 'x'"))[1]


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"Big": "byte"}, "OverflowException: 300 is not a valid byte"),
        ({"Missing": "int"}, "FormatException: a null is not a valid int"),
        ({"Other": "int?"}, "FormatException: there is no column Other"),
        ({"Big": "string"}, "FormatException: the column Big holds int, not string"),
    ],
)
def test_parquet_values_that_do_not_fit(lake, spark, columns, cause):
    lake.run(lambda: usql.output_parquet(spark.sql("SELECT 300 AS Big, CAST(NULL AS INT) AS Missing"), "/p"))
    line, found = lake.failure(lambda: lake.extracted("/p", columns, extract=usql.extract_parquet))
    assert (line, found[: len(cause)]) == (7, cause)
