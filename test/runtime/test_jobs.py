from __future__ import annotations

import os
import sys
import uuid
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import pytest
import usql
from pyspark.sql import functions as F
from usql.session_options import SESSION_OPTIONS


def test_options_hold_during_a_job_and_are_restored_after_its_failure(spark):
    def options():
        return {name: spark.conf.get(name, None) for name in SESSION_OPTIONS}

    @usql.job
    def main(_):
        assert options() == SESSION_OPTIONS
        usql.raise_error("stop", 3)

    before = options()
    with pytest.raises(usql.UsqlError, match="^U-SQL line 3: RaisedError: stop$"):
        main(spark)
    assert options() == before != SESSION_OPTIONS


def test_the_docs_list_every_option():
    page = (Path(__file__).parents[2] / "docs" / "files.md").read_text(encoding="utf-8")
    assert [name for name in SESSION_OPTIONS if f"`{name.removeprefix('spark.sql.')}`" not in page] == []


def test_a_failed_job_leaves_everything_as_it_was(lake, spark):
    lake.put("in.csv", "1\nx\n")
    lake.put("old.csv", "old")
    before = sorted(lake.root.rglob("*")), lake.files()

    def body():
        usql.output_csv(spark.range(3), "/old.csv")
        usql.output_csv(spark.range(3), "/new/folder/a.csv")
        usql.output_csv(usql.extract_csv(spark, "/in.csv", {"N": "int"}, line=5), "/b.csv")

    line, cause = lake.failure(body)
    assert (line, cause) == (5, f'FormatException: "x" is not a valid int, for the column N of {lake.root}/in.csv')
    assert (sorted(lake.root.rglob("*")), lake.files()) == before


def test_a_failure_while_moving_outputs_undoes_the_earlier_moves(lake, spark):
    lake.put("old.csv", "old")

    def body():
        for path in ["/old.csv", "/new/a", "/new/a/b.csv"]:
            usql.output_csv(spark.range(1), path, line=2)

    assert lake.failure(body)[0] == 2
    assert [path.name for path in lake.root.iterdir()] == ["old.csv"]
    assert lake.files() == {"old.csv": b"old"}


def test_a_job_overwrites_its_own_input(lake, spark):
    lake.put("n.csv", "1\n")

    def body():
        numbers = usql.extract_csv(spark, "/{*}.csv", {"N": "int"})
        usql.output_csv(numbers.selectExpr("N + 1"), "/n.csv")
        usql.output_csv(numbers, "/was.txt")

    lake.run(body)
    lake.run(body)
    assert lake.files() == {"n.csv": b"3\r\n", "was.txt": b"2\r\n"}


def test_a_checksum_file_is_no_input_and_does_not_outlive_its_file(lake, spark):
    spark.range(1).coalesce(1).write.csv(str(lake.root / "in"))
    [part] = (lake.root / "in").glob("part-*")
    assert lake.rows("/in/{*}", {"N": "int"}) == [(0,)]
    lake.run(lambda: usql.output_csv(spark.range(5, 7), f"/in/{part.name}"))
    assert lake.rows("/in/{*}", {"N": "int"}) == [(5,), (6,)]


def test_an_output_replaces_no_folder_of_other_files(lake, spark):
    lake.put("out/precious.txt", "x")
    assert "a folder that holds other files" in lake.failure(lambda: usql.output_csv(spark.range(1), "/out"))[1]
    assert lake.files() == {"out/precious.txt": b"x"}


def test_rules_lead_to_files(spark, tmp_path):
    (tmp_path / "in.csv").write_text("1\n")

    @usql.job(paths={"adl://old/data": str(tmp_path)})
    def main(spark):
        usql.output_csv(usql.extract_csv(spark, "adl://old/data/in.csv", {"N": "int"}), "adl://old/data/out.csv")

    main(spark)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", "out.csv"]


def test_file_facts(lake, spark):
    lake.put("folder/a b.csv", "12345")
    os.utime(lake.root / "folder/a b.csv", (0, 86400))

    def facts(path):
        return [fact(spark, path) for fact in (usql.file_exists, usql.file_length, usql.file_modified)]

    assert lake.run(lambda: facts("/folder/a%20b.csv")) == [True, 5, datetime(1970, 1, 2)]
    assert lake.run(lambda: facts("/folder")) == lake.run(lambda: facts("/none")) == [False, None, None]


def test_a_job_has_one_id_and_one_start_time(lake, spark):
    first, second, now = lake.run(lambda: (usql.job_info(spark), usql.job_info(spark), usql.now()))
    assert first == second
    assert (first.submitted, first.id) == (now, str(uuid.UUID(first.id)))


def with_arguments(received):
    @usql.job
    def main(spark, run_date: datetime, rate: Decimal = Decimal(1), limit: int | None = 5, full: bool = False) -> None:
        received.extend([run_date, rate, limit, full])

    return main


def test_arguments_are_read_by_their_annotations(spark, monkeypatch):
    received = []
    arguments = ["--run-date", "2019-03-04T05:06:07.1+01:00", "--rate", "0.10", "--limit", "null", "--full", "True"]
    monkeypatch.setattr(sys, "argv", ["job.py", *arguments])
    usql.launch(with_arguments(received))
    assert received == [datetime(2019, 3, 4, 4, 6, 7, 100000), Decimal("0.10"), None, True]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "needs a value for --run-date"),
        ({"run_date": "3/4/2019", "limit": "many"}, '--limit takes a whole number, not "many"'),
        ({"run_date": "3/4/2019", "other": "1"}, "no parameter other"),
    ],
)
def test_wrong_arguments(spark, arguments, message):
    with pytest.raises(usql.UsqlError, match=message):
        usql.run(with_arguments([]), spark, arguments)


def test_a_failed_launch_prints_one_line(spark, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["job.py"])
    with pytest.raises(SystemExit) as stopped:
        usql.launch(usql.job(lambda spark: usql.left_to_a_person("a custom reducer", 12)))
    expected = "U-SQL line 12: NotImplementedException: this section is left to a person: a custom reducer\n"
    assert (stopped.value.code, capsys.readouterr().err) == (1, expected)


def test_a_plan_that_holds_a_guard_does_not_lend_its_line_to_another_error(lake, spark):
    lake.put("in.csv", "1\n")
    line, cause = lake.failure(lambda: usql.extract_csv(spark, "/in.csv", {"N": "int"}, line=5).select("Other"))
    assert line is None
    assert "`Other`" in cause and "\n" not in cause


def test_columns_wrap_in_a_session_that_is_not_the_active_one(spark):
    @usql.job
    def main(session):
        return usql.value(session, F.lit(2**31 - 1) + 1)

    assert main(spark.newSession()) == -(2**31)
