"""Names, the statements that U-SQL refuses, the catalog views, and dry runs."""

import contextvars
from datetime import datetime

import pytest
import usql
from usql.rehearsal.runs import dry_run, preview_run
from warehouse import ORDERS, listed

pytest_plugins = ["warehouse"]

T = "Shop.dbo.Orders"
DAYS = "Shop.[a.b].Days"
DAY_COLUMNS = {"Id": "int", "Day": "DateTime"}
DAY = datetime(2020, 2, 27)


@pytest.fixture
def shop(spark, warehouse):
    def create():
        usql.create_database(spark, "Shop")
        usql.create_schema(spark, "Shop.[a.b]")
        usql.create_table(spark, T, ORDERS, index=("ix", ["Id DESC"]), distribution=("direct hash", ["Id"], 4))
        usql.create_table(spark, DAYS, DAY_COLUMNS)
        usql.create_index(spark, DAYS, index=("by_id", ["Id"]), partitioned_by=["Day"])
        usql.add_partitions(spark, DAYS, [(DAY,)])

    warehouse.run(create)
    return warehouse


def test_what_does_not_fit_the_catalog_is_refused(spark, shop):
    one = shop.values((1,))
    refused = [
        (usql.create_database, [spark, "Shop"], {}, "the database Shop exists already"),
        (usql.create_database, [spark, "SHOP"], {"if_not_exists": True}, "SHOP and Shop would have one name"),
        (usql.drop_database, [spark, "shop"], {}, "the database shop does not exist"),
        (usql.drop_database, [spark, "master"], {}, "cannot be dropped"),
        (usql.create_schema, [spark, "Shop.[a.b]"], {}, "the schema Shop.[a.b] exists already"),
        (usql.create_table, [spark, "Nope.dbo.T", ORDERS], {}, "the database Nope does not exist"),
        (usql.create_table, [spark, "Shop.nope.T", ORDERS], {}, "the schema Shop.nope does not exist"),
        (usql.create_table, [spark, T, ORDERS], {}, "the table Shop.dbo.Orders exists already"),
        (usql.create_table, [spark, "Shop.dbo.orders", ORDERS], {"if_not_exists": True}, "would both be"),
        (usql.create_table, [spark, "Shop.dbo.T", {"A": "TimeSpan"}], {}, "cannot hold A as TimeSpan"),
        (usql.create_table, [spark, "Shop.dbo.usql_database", ORDERS], {}, "keeps for itself"),
        (usql.create_index, [spark, T], {"index": ("ix", ["Id"])}, "has a clustered index already"),
        (usql.rename_table, [spark, DAYS, T], {}, "exists already"),
        (usql.read_table, [spark, "Shop.dbo.ORDERS", ORDERS], {}, "does not exist; there is Shop.dbo.Orders"),
        (usql.read_table, [spark, T, {"Id": "long"}], {}, "reads Id as long, but Shop.dbo.Orders has it as int"),
        (usql.read_table, [spark, T, {"id": "int"}], {}, "has no such column"),
        (usql.add_columns, [spark, T, {"Id": "int"}], {}, "has a column Id already"),
        (usql.drop_columns, [spark, T, ["Id"]], {}, "is indexed, distributed or partitioned by Id"),
        (usql.add_partitions, [spark, T, [(1,)]], {}, "is not partitioned"),
        (usql.add_partitions, [spark, DAYS, [(DAY,)]], {}, "(2020-02-27T00:00:00) of Shop.[a.b].Days exists already"),
        (usql.add_partitions, [spark, DAYS, [(None,)]], {}, "null cannot name a partition"),
        (usql.drop_partitions, [spark, DAYS, [(datetime(2001, 1, 1),)]], {}, "does not exist"),
        (usql.insert, [one, DAYS], {"partition": (datetime(2001, 1, 1),)}, "does not exist"),
        (usql.insert, [one, DAYS], {}, "needs either PARTITION or ON INTEGRITY VIOLATION"),
        (usql.insert, [one, T], {}, "the insert has 1 columns, but Shop.dbo.Orders takes 3"),
        (usql.insert, [one, T], {"columns": ["Units"]}, "leaves out Id"),
        (usql.insert, [one, T], {"columns": ["Depot"]}, "is string in Spark, and cannot take int"),
    ]
    for call, arguments, options, message in refused:
        line, cause = shop.failure(lambda: call(*arguments, **options, line=5))  # noqa: B023
        assert line == 5 and message in cause, cause


def test_names_are_case_sensitive(spark, shop):
    def change():
        usql.drop_table(spark, "Shop.dbo.orders", if_exists=True)
        usql.drop_database(spark, "shop", if_exists=True)
        usql.create_table(spark, T, {"Other": "int"}, if_not_exists=True)
        usql.create_table_as(shop.values((1, 2)), "Shop.dbo.Größe", {"a": "int", "A": "int"})

    shop.run(change)
    assert shop.rows(T) == []
    assert shop.rows("Shop.dbo.Größe", {"a": "int", "A": "int"}) == [(1, 2)]


def test_dropping_takes_all_that_is_inside_and_no_more(spark, warehouse):
    warehouse.names = "all.{database}_{schema}_{table}"

    def create():
        for database in ("A", "A_dbo"):
            usql.create_database(spark, database)
            usql.create_table(spark, f"{database}.dbo.T", ORDERS)
        usql.create_schema(spark, "A_dbo.s")
        usql.create_table(spark, "A_dbo.s.T", ORDERS)

    warehouse.run(create)
    warehouse.run(lambda: (usql.drop_database(spark, "A"), usql.drop_schema(spark, "A_dbo.s")))
    assert warehouse.places() == ["all.a_dbo_dbo_t", "all.a_dbo_dbo_usql_database"]


def test_jobs_side_by_side(spark, shop):
    def meanwhile(mine, theirs):
        return lambda: (mine(), contextvars.Context().run(shop.run, theirs))

    def add(year):
        return lambda: usql.add_partitions(spark, DAYS, [(datetime(year, 1, 1),)])

    shop.run(meanwhile(add(2001), add(2002)))
    assert shop.run(lambda: all(usql.partition_exists(spark, DAYS, datetime(year, 1, 1)) for year in (2001, 2002)))
    cause = shop.failure(meanwhile(add(2003), lambda: usql.add_columns(spark, DAYS, {"More": "int"})))[1]
    assert "another job has created, altered or dropped Shop.[a.b].Days" in cause


def test_the_views_show_the_database_before_the_job(spark, shop):
    def record():
        usql.record_object(spark, "view", "Shop.dbo.Recent")
        usql.record_object(spark, "function", "Shop.dbo.Gone")
        usql.record_object(spark, "type", "Shop.dbo.Line", {"Text": "string"})
        usql.drop_object(spark, "function", "Shop.dbo.Gone")
        usql.analyze_table(spark, T, ["Depot"], statistics="st")

    def view(name, /, **columns):
        return usql.catalog_view(spark, "Shop", name, columns)

    def views():
        usql.drop_table(spark, T)
        kinds = view("types", type_id_guid="Guid", name="string")
        columns = view("columns", type_id_guid="Guid", name="string", column_id="int", max_length="int?")
        return [
            listed(view("objects", name="string", type="string").where("name <> 'Days'")),
            listed(view("tables", name="string", create_date="DateTime?").where("create_date IS NOT NULL"))[0][0],
            listed(columns.join(kinds, "type_id_guid").where("column_id = 3").drop("type_id_guid")),
            listed(view("index_columns", column_id="int", is_descending_key="bool")),
            listed(view("distributions", distribution_type="int", distribution_count="int")),
            listed(view("partition_range_values", value="string")),
            listed(view("stats", name="string", stat_data_byte="byte[]")),
            listed(view("functions", name="string")),
        ]

    shop.run(record)
    assert shop.run(views) == [
        [("Line", "TT"), ("Orders", "U"), ("Recent", "V")],
        "Days",
        [("Units", 3, 8, "long?")],
        [(1, False), (1, True)],
        [(17, 4)],
        [("2020-02-27T00:00:00",)],
        [("st", None)],
        [],
    ]


def test_a_job_that_knows_only_some_columns_is_warned(shop, capsys):
    shop.run(lambda: shop.read(T, {"Id": "int"}))
    assert "a SELECT * would differ" in capsys.readouterr().err
    assert shop.run(lambda: shop.read(T, None).columns) == list(ORDERS)


def test_a_dry_run_takes_what_is_missing_to_exist(spark, warehouse):
    counts = []

    def body():
        old = warehouse.read(T)
        usql.truncate_table(spark, T)
        usql.insert(old, T, partition=("x",))
        usql.create_table_as(old, "Shop.other.Copy", ORDERS)
        counts.append(old.count())

    assert dry_run(warehouse.job(body), spark, {}) is None
    assert counts[0] > 0
    with pytest.raises(usql.UsqlError, match="exists already"):
        dry_run(warehouse.job(lambda: [usql.create_table(spark, T, ORDERS) for _ in range(2)]), spark, {})


def test_a_preview_reads_real_tables_and_changes_none(spark, shop):
    shop.run(lambda: usql.insert(shop.values((1, "north", 5)), T))
    before = sorted(shop.root.rglob("*"))

    def body():
        old = shop.read(T)
        usql.create_table(spark, DAYS, ORDERS)
        usql.insert(old, DAYS)
        usql.drop_database(spark, "Shop")
        usql.preview(old)

    shown, is_made_up = preview_run(shop.job(body), spark, {}, str(shop.root), 5)
    assert (shown.rows, is_made_up) == ([["1", "north", "5"]], False)
    assert sorted(shop.root.rglob("*")) == before
