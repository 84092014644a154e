import inspect
import shutil
import subprocess
import sys
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import pytest
import usql
from pyspark.sql import functions as F
from usql import macros

VALUES = [
    None,
    True,
    -(2**40),
    2**64 - 1,
    1.5,
    float("inf"),
    Decimal("-0.050"),
    Decimal("1E+3"),
    "it's \\ ${x} {y} :z",
    b"\x00\xff",
    datetime(2019, 3, 10, 2, 30, 0, 1),
    datetime(1, 1, 1),
    [1, None],
    [],
    {"a": [datetime(2019, 1, 1)]},
]


@pytest.fixture
def helpers(monkeypatch):
    sources = {
        "twice": "(n INT, line INT DEFAULT -1) RETURNS INT RETURN n * 2 + 0 * n + line + 1",
        "plus_each": "(items ANY, n INT) RETURNS ANY RETURN transform(items, (x, i) -> x + n + i)",
        "field": "(item ANY, n INT) RETURNS ANY RETURN item.n + usql.let(n + 1, n -> n * n)",
    }
    monkeypatch.setattr(macros, "_sources", lambda: sources)


def one(spark, expression, **values):
    return usql.sql(spark, f"SELECT {expression} FROM VALUES (10) AS t(x)", **values).first()[0]


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("3 * usql.twice(1 + 1)", 12),
        ("usql.twice(1, line => 9)", 12),
        ("usql.twice( -- a comment, with a bracket (\n 4)", 8),
        ("usql.plus_each(array(1, 2), x)", [11, 13]),
        ("usql.field(named_struct('n', 1), 2)", 10),
        ("usql.let(x + 1, y -> y * y)", 121),
        ("concat('usql.twice(\\', ', r'\\') /* usql.nothing() */", "usql.twice(', \\"),
    ],
)
def test_macros(spark, helpers, expression, expected):
    assert one(spark, expression) == expected


def test_nested_macros_grow_in_proportion(spark, helpers):
    nested = "usql.twice(" * 20 + "x" + ")" * 20
    assert len(macros.expand(nested)) < 20 * 200
    assert one(spark, nested) == 10 * 2**20


@pytest.mark.parametrize("call", ["usql.twice()", "usql.twice(1, 2, 3)", "usql.twice(1, n => 2)", "usql.nothing(1)"])
def test_a_wrong_call_is_refused(helpers, call):
    with pytest.raises(ValueError, match="usql"):
        macros.expand(call)


def test_every_helper_expands():
    assert [name for name in macros._sources() if "usql." in macros._helper(name).template] == []


def test_helpers_load_from_a_zip(tmp_path):
    archive = shutil.make_archive(str(tmp_path / "runtime"), "zip", Path(usql.__file__).parents[1], "usql")
    script = (
        "import sys; sys.path.insert(0, sys.argv[1]); import usql.macros as m; print(m.__file__, m.expand(sys.argv[2]))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script, archive, "usql.try_parse_int(x)"], text=True)
    assert printed.startswith(archive) and "TRY_CAST(x AS INT)" in printed


def test_values_arrive_unchanged_as_parameters_and_as_columns(spark):
    named = {f"v{at}": value for at, value in enumerate(VALUES)}
    assert list(usql.sql(spark, "SELECT " + ", ".join(f":{name}" for name in named), **named).first()) == VALUES
    assert [usql.value(spark, usql.lit(value)) for value in VALUES] == VALUES


def test_text_in_strings_and_names_stays_text(spark):
    frame = usql.sql(spark, "SELECT '{a} :text ${spark.app.name}' AS `{a} :text`, :text AS b", text="t")
    assert frame.first().asDict() == {"{a} :text": "{a} :text ${spark.app.name}", "b": "t"}


def test_a_frame_is_used_twice_and_assigned_from_itself(lake, spark):
    def body():
        rows = first = spark.range(2).cache()
        for _ in range(2):
            rows = usql.sql(spark, "SELECT a.id + b.id AS id FROM {rows} a JOIN {rows} b ON a.id = b.id", rows=rows)
        return sorted(row.id for row in rows.collect()), first.storageLevel.useMemory

    assert lake.run(body) == ([0, 4], True)
    assert spark.sql("SHOW VIEWS").count() == 0


def test_native_takes_strings_as_text_and_names_long_arguments_once(spark):
    number = F.lit(1)
    for _ in range(20):
        number = usql.native(lambda n, text: n + n + F.length(text), number, "", reused=[0])
    assert len(str(number)) < 20 * 300
    assert usql.value(spark, number) == 2**20


def test_every_helper_takes_the_same_arguments_in_sql_and_in_the_dsl():
    for name in usql.functions.__all__:
        parameters = inspect.signature(getattr(usql, name)).parameters
        assert "usql." not in macros.expand(f"usql.{name}({', '.join('NULL' for _ in parameters)})")
