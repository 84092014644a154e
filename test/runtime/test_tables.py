"""Tables keep their rows, types and partitions from job to job, in every store and format."""

import random
from datetime import datetime
from decimal import Decimal

import pytest
import usql
from pyspark.sql import functions as F
from warehouse import EVERYWHERE, IN_THE_METASTORE, ORDERS, listed

pytest_plugins = ["warehouse"]

T = "master.dbo.Orders"
OLD = [(1, "north", 5), (2, "south", None)]


@EVERYWHERE
def test_read_truncate_insert_then_alter(spark, warehouse):
    warehouse.create(T, OLD)

    def merge():
        old = warehouse.read(T)
        usql.truncate_table(spark, T)
        usql.insert(old.where("Id = 1").withColumn("Units", F.col("Units") + 1), T)
        usql.insert(warehouse.values(("east", 3)), T, columns=["Depot", "Id"])
        return listed(old)

    assert warehouse.run(merge) == OLD
    assert warehouse.rows(T) == [(1, "north", 6), (3, "east", None)]

    added = {"Depot": "string", "Is Late": "bool", "Due": "DateTime", "Fee": "decimal", "Tags": "SQL.ARRAY<int>"}

    def alter():
        usql.drop_columns(spark, T, ["Depot", "Units"])
        usql.add_columns(spark, T, added)

    warehouse.run(alter)
    defaults = (None, False, datetime(1, 1, 1), Decimal(0), None)
    assert warehouse.rows(T, {"Id": "int", **added}) == [(1, *defaults), (3, *defaults)]
    assert warehouse.places() == ["master_dbo.orders"]


@EVERYWHERE
def test_partitions(spark, warehouse):
    columns = {"Day": "DateTime", "The Depot": "string", "Id": "int"}
    day, moment = datetime(2020, 2, 27), datetime(2020, 3, 8, 2, 30, 0, 120000)
    known = [(day, "007"), (day, "7"), (day, ""), (moment, "N/E 50%")]

    def load():
        usql.create_table(spark, T, columns, partitioned_by=["Day", "The Depot"])
        usql.add_partitions(spark, T, known)
        rows = warehouse.values(*[(*label, at) for at, label in enumerate([*known, (moment, "7"), (day, None)])])
        usql.insert(rows, T, ignore_violations=True)

    def maintain():
        usql.drop_partitions(spark, T, [known[0]])
        usql.truncate_table(spark, T, partitions=known[2:])
        usql.insert(warehouse.values((day, "007", 10), (day, "", 11), (moment, None, 12)), T, move_to=known[1])

    warehouse.run(load)
    assert sorted(warehouse.rows(T, columns)) == sorted((*label, at) for at, label in enumerate(known))
    warehouse.run(maintain)
    assert warehouse.rows(T, columns) == [(day, "", 11), (day, "7", 1), (day, "7", 10), (day, "7", 12)]
    warehouse.run(lambda: usql.add_columns(spark, T, {"More": "int"}))
    assert warehouse.rows(T, {**columns, "More": "int"})[:2] == [(day, "", 11, 0), (day, "7", 1, 0)]
    assert warehouse.run(lambda: [usql.partition_exists(spark, T, *each) for each in known]) == [False, *[True] * 3]


@EVERYWHERE
def test_a_failure_while_committing_changes_nothing(spark, warehouse):
    warehouse.create(T, OLD)
    warehouse.create("master.dbo.Gone", OLD)

    def fail():
        usql.truncate_table(spark, T)
        usql.insert(warehouse.values((9, "west", 9)), T)
        usql.drop_table(spark, "master.dbo.Gone")
        usql.create_database(spark, "Other")
        usql.output_csv(warehouse.values((1,)), "/out/a.csv", line=4)
        # The tables have changed by the time that this file is found to be in the way.
        (warehouse.folder / "out").write_text("")

    warehouse.folder.mkdir(exist_ok=True)
    line, cause = warehouse.failure(fail)
    assert (line, cause[:25]) == (4, "IOException: cannot write")
    assert warehouse.rows(T) == warehouse.rows("master.dbo.Gone") == OLD
    assert warehouse.places() == ["master_dbo.gone", "master_dbo.orders"]


def test_a_failure_in_the_rows_changes_nothing(spark, warehouse):
    warehouse.create(T, OLD)

    def fail():
        old = warehouse.read(T)
        usql.truncate_table(spark, T)
        usql.insert(old.withColumn("Id", usql.guard(F.col("Id") == 2, "FormatException: no", F.col("Id"), 8)), T)

    assert warehouse.failure(fail) == (8, "FormatException: no")
    assert warehouse.rows(T) == OLD
    assert warehouse.places() == ["master_dbo.orders"]


def test_a_failure_between_two_moves_changes_nothing(spark, warehouse):
    def load():
        usql.create_table(spark, T, ORDERS, partitioned_by=["Depot"])
        usql.add_partitions(spark, T, [("north",), ("south",), ("west",)])
        usql.insert(warehouse.values(*OLD), T, ignore_violations=True)

    def fail():
        usql.drop_partitions(spark, T, [("south",)])
        usql.insert(warehouse.values((3, 3)), T, partition=("north",))
        usql.insert(warehouse.values((4, 4)), T, partition=("west",), line=6)
        # Where the second partition's folder must go, a link leads nowhere.
        link.symlink_to("nowhere")

    warehouse.run(load)
    link = next(warehouse.root.glob("*/*/orders")) / "Depot=west"
    line, cause = warehouse.failure(fail)
    link.unlink()
    assert (line, cause[:36]) == (6, "IOException: cannot change the table")
    assert warehouse.rows(T) == OLD
    assert warehouse.run(lambda: usql.partition_exists(spark, T, "south"))


def test_a_table_that_a_killed_job_set_aside_is_not_forgotten(spark, warehouse):
    warehouse.create(T, OLD)
    table = next(warehouse.root.glob("*/*/orders"))
    aside = table.rename(table.with_name("usql_scratch_0a1b_1_old_orders"))
    cause = warehouse.failure(lambda: usql.create_table(spark, T, ORDERS, if_not_exists=True))[1]
    assert cause.endswith(f"{aside.name} to orders, or drop it")
    aside.rename(table)
    assert warehouse.rows(T) == OLD


def test_any_statements_give_what_a_list_would(spark, warehouse):
    chance = random.Random(7)
    depots, rows = {"a", "b"}, []

    def statements():
        nonlocal rows
        for _ in range(4):
            depot, number = chance.choice("abc"), chance.randrange(100)
            action = chance.choice(["insert", "insert", "insert", "truncate", "drop", "rebuild"])
            if depot not in depots:
                usql.add_partitions(spark, T, [(depot,)])
                depots.add(depot)
            if action == "insert":
                usql.insert(warehouse.values((number, number)), T, partition=(depot,))
                rows.append((number, depot, number))
            elif action == "rebuild":
                usql.rebuild_table(spark, T)
            else:
                rows = [row for row in rows if row[1] != depot]
                if action == "drop":
                    usql.drop_partitions(spark, T, [(depot,)])
                    depots.remove(depot)
                else:
                    usql.truncate_table(spark, T, partitions=[(depot,)])

    warehouse.run(lambda: usql.create_table(spark, T, ORDERS, partitioned_by=["Depot"]))
    warehouse.run(lambda: usql.add_partitions(spark, T, [("a",), ("b",)]))
    for _ in range(4):
        warehouse.run(statements)
        assert warehouse.rows(T) == sorted(rows, key=repr)


def test_partitions_that_cannot_be_folders(spark, warehouse):
    columns = {"Key": "byte[]", "Id": "int"}

    def load():
        usql.create_table(spark, T, columns, partitioned_by=["Key"])
        usql.add_partitions(spark, T, [(b"\xff",), (b"\xfe",)])
        usql.insert(warehouse.values((b"\xff", 1), (b"\xfe", 2), (b"\x00", 3)), T, ignore_violations=True)

    warehouse.run(load)
    warehouse.run(lambda: usql.drop_partitions(spark, T, [(b"\xff",)]))
    assert warehouse.rows(T, columns) == [(b"\xfe", 2)]


def test_the_data_root_can_move_and_stands_alone(spark, warehouse):
    warehouse.names = "main.{database}_{schema}.{table}"
    warehouse.create("master.dbo.[../../a.b]", OLD)
    first = warehouse.root
    warehouse.root = first.rename(first.with_name("moved"))
    warehouse.run(lambda: usql.rename_table(spark, "master.dbo.[../../a.b]", T))
    assert warehouse.rows(T) == OLD
    assert [path.name for path in first.parent.iterdir()] == ["moved"]
    warehouse.root = first
    assert warehouse.failure(lambda: warehouse.read(T))[1].endswith("master.dbo.Orders does not exist")


@IN_THE_METASTORE
def test_spark_sees_a_managed_table_with_its_layout(spark, warehouse):
    warehouse.names = f"spark_catalog.{warehouse.names}"
    layout = {"index": ("ix", ["Id"]), "distribution": ("hash", ["Id"], 2), "layout": "bucket"}

    def load():
        usql.create_database(spark, "Shop")
        usql.create_table(spark, "Shop.dbo.Orders", ORDERS, **layout)

    def fill():
        usql.insert(warehouse.values(*OLD), "Shop.dbo.Orders")
        usql.analyze_table(spark, "Shop.dbo.Orders", ["Id"])

    warehouse.run(load)
    warehouse.run(fill)
    name = f"{warehouse.prefix}_shop_dbo.orders"
    assert listed(spark.newSession().table(name)) == OLD
    details = dict(row[:2] for row in spark.sql(f"DESCRIBE EXTENDED {name}").collect())
    assert (details["Type"], details["Provider"]) == ("MANAGED", warehouse.format)
    if warehouse.format == "parquet":
        assert (details["Num Buckets"], details["Sort Columns"]) == ("2", "[`Id`]")
        assert details["Statistics"].endswith("2 rows")
    names = warehouse.run(lambda: listed(usql.catalog_view(spark, "Shop", "databases", {"name": "string"})))
    assert names == [("Shop",), ("master",)]
    warehouse.run(lambda: usql.drop_database(spark, "Shop"))
    assert warehouse.spark_databases() == []


@IN_THE_METASTORE
def test_a_table_of_another_maker(spark, warehouse):
    name = f"{warehouse.prefix}_shop_dbo.orders"
    spark.sql(f"CREATE SCHEMA {warehouse.prefix}_shop_dbo")
    spark.sql(f"CREATE TABLE {name} (id INT, units INT, depot STRING) USING {warehouse.format} PARTITIONED BY (depot)")
    spark.sql(f"INSERT INTO {name} VALUES (1, 5, 'north'), (2, NULL, 'south')")

    def insert(*row):
        usql.insert(warehouse.values(row), "Shop.dbo.Orders", partition=("south",), line=3)

    assert warehouse.failure(lambda: insert(3, 2**40)) == (
        3,
        "OverflowException: 1099511627776 does not fit units of Shop.dbo.Orders",
    )
    warehouse.run(lambda: insert(3, 7))
    assert "no converted job made" in warehouse.failure(lambda: usql.drop_database(spark, "Shop"))[1]
    assert warehouse.rows("Shop.dbo.Orders") == [*OLD, (3, "south", 7)]
    warehouse.run(lambda: usql.truncate_table(spark, "Shop.dbo.Orders", partitions=[("south",)]))
    warehouse.run(lambda: usql.rebuild_table(spark, "Shop.dbo.Orders"))
    assert warehouse.rows("Shop.dbo.Orders") == OLD[:1]
    assert warehouse.run(lambda: usql.partition_exists(spark, "Shop.dbo.Orders", "south"))


@pytest.mark.parametrize("warehouse", ["metastore-parquet"], indirect=True)
def test_outside_a_job_a_rowset_keeps_its_rows_too(spark, warehouse):
    warehouse.names = "{database}_{schema}.{table}"
    name = f"{warehouse.prefix}.dbo.Orders"
    usql.create_database(spark, warehouse.prefix)
    warehouse.create(name, OLD)
    old = warehouse.read(name)
    usql.truncate_table(spark, name)
    assert (listed(old), warehouse.rows(name)) == (OLD, [])


def test_a_sorted_layout_sorts_each_file(spark, warehouse):
    def load():
        rows = spark.range(0, 20, 1, 1).selectExpr("CAST(id * 7 % 20 AS INT)")
        usql.create_table_as(rows, T, {"Id": "int"}, index=("ix", ["Id DESC"]), layout="sort")

    warehouse.run(load)
    assert warehouse.run(lambda: [row.Id for row in warehouse.read(T, {"Id": "int"}).collect()]) == [*range(19, -1, -1)]
