"""Functions, aggregators and the six kinds of operator, written as the translator writes them."""

import gzip
import random
import struct
import sys
from collections import defaultdict
from datetime import datetime
from decimal import Decimal

import pytest
import usql
from pyspark import cloudpickle
from pyspark.sql import functions as F
from usql import net, operators
from usql.operators import extractors, outputters
from usql.rehearsal.runs import dry_run

cloudpickle.register_pickle_by_value(sys.modules[__name__])

NAN = float("nan")
GUID = "0f8fad5b-d9cb-469f-a165-70867728950e"
# Each type, with the values that a careless way through Python would change.
EXTREMES = {
    "long?": [2**63 - 1, None, -(2**53) - 1],
    "ulong": [Decimal(2**64 - 1), Decimal(0), Decimal(1)],
    "byte?": [255, 0, None],
    "double?": [NAN, None, -0.0],
    "float": [0.5, float("inf"), NAN],
    "decimal?": [Decimal("1234567890.123456789012345678"), None, Decimal("-0.1")],
    "DateTime?": [datetime(1, 1, 1), datetime(9999, 12, 31, 23, 59, 59, 999999), None],
    "string": ["é😀", "", None],
    "bool?": [True, None, False],
    "char": ["x", "é", "y"],
    "Guid?": [GUID, None, GUID],
    "byte[]": [b"\0\xff", b"", None],
    "SQL.MAP<string, long?>": [{"aa": 2, "b": None, "z": 1, "😀": 2**63 - 1}, {}, None],
    "SQL.ARRAY<double?>": [[NAN, None], None, []],
}


def frame(spark, types, rows):
    """Literals, since createDataFrame and collect depend on the machine's time zone and C library."""
    cells = [
        F.array(*(usql.lit(row[at]).cast(usql.spark_type(kind)) for row in rows))[F.col("id").cast("int")].alias(name)
        for at, (name, kind) in enumerate(types.items())
    ]
    return spark.range(0, len(rows), 1, 1).select(*cells)


def tuples(df):
    return [tuple(row) for row in df.collect()]


def texts(df):
    forms = ["array_sort(map_entries(c{}))" if kind.startswith("map") else "c{}" for _, kind in df.dtypes]
    numbered = df.toDF(*(f"c{at}" for at in range(len(forms))))
    return tuples(numbered.selectExpr(*(f"CAST({form.format(at)} AS STRING)" for at, form in enumerate(forms))))


@pytest.fixture
def tiny_batches(spark):
    spark.conf.set("spark.sql.execution.arrow.maxRecordsPerBatch", "3")
    yield
    spark.conf.unset("spark.sql.execution.arrow.maxRecordsPerBatch")


class Copy(operators.IProcessor):
    def process(self, input, output):
        for column in output.schema:
            output.set(column.name, input.get(column.name))
        return output.as_read_only()


class Last(operators.IAggregate):
    def init(self):
        self.value = None

    def accumulate(self, value):
        self.value = value

    def terminate(self):
        return self.value


def test_extreme_values_cross_into_user_code_and_back(lake):
    types = {f"c.{at}": kind for at, kind in enumerate(EXTREMES)}

    def job():
        df = frame(lake.spark, types, list(zip(*EXTREMES.values())))
        columns = [(F.col(f"`{name}`"), kind) for name, kind in types.items()]
        expected = texts(df)
        assert texts(usql.process(df, Copy, types, types=types)) == expected
        assert texts(df.select(*(usql.function(lambda x: x, [kind], kind)(each) for each, kind in columns))) == expected
        groups = df.groupBy(F.monotonically_increasing_id().alias("at"))
        aggregated = groups.agg(*(usql.aggregator(Last, [kind], kind)(each) for each, kind in columns))
        assert texts(aggregated.orderBy("at").drop("at")) == expected

    lake.run(job)


def test_a_function_fails_only_where_its_value_is_used(lake):
    ratio = usql.function(lambda text, n: len(text) // n, ["string", "int"], "int")
    words = usql.function(lambda text: text.split(), ["string"], "string[]")
    constant = usql.function(lambda: 1, [], "double")

    def rows():
        return frame(lake.spark, {"s": "string", "n": "int"}, [("😀 b", 2), (None, 1), ("abc", 0)])

    def job():
        usable = F.col("s").isNotNull() & (F.col("n") > 0)
        calls = ratio(F.col("s"), F.col("n"), line=4), words(F.col("s"), line=4), constant(), ratio("four", 2)
        expected = [(2, ["😀", "b"], 1.0, 2), *[(None,) * 4] * 2]
        assert tuples(rows().select(*(F.when(usable, call) for call in calls))) == expected
        key = ratio.sql(lake.spark, ["s", "n + :more"], 4)
        query = f"SELECT {key}, count(*) FROM {{t}} WHERE s IS NOT NULL GROUP BY {key}"
        assert sorted(tuples(usql.sql(lake.spark, query.replace(":more", "1"), t=rows()))) == [(1, 1), (3, 1)]

    lake.run(job)
    line, cause = lake.failure(lambda: rows().select(ratio(F.col("s"), F.col("n"), line=9)).collect())
    assert (line, cause.partition(":")[0]) == (9, "NullReferenceException")


class Digest(operators.IAggregate):
    def init(self):
        self.seen = []

    def accumulate(self, name, count):
        self.seen.append(f"{name}{count}")

    def terminate(self):
        return ",".join(sorted(self.seen))


def test_an_aggregator_stands_beside_built_in_ones_and_sees_nulls(lake):
    digest = usql.aggregator(Digest, ["string", "int?"], "string")

    def job():
        df = frame(lake.spark, {"k": "int", "s": "string", "n": "int?"}, [(1, "a", 2), (1, "a", 2), (1, None, None)])
        expected = [(1, "NoneNone,a2,a2", "NoneNone,a2", 4)]
        arguments = F.col("s"), F.col("n")
        assert (
            tuples(df.groupBy("k").agg(digest(*arguments), digest(*arguments, distinct=True), F.sum("n"))) == expected
        )
        calls = [digest.sql(lake.spark, ["s", "n"], 3, distinct=distinct) for distinct in (False, True)]
        assert (
            tuples(usql.sql(lake.spark, f"SELECT k, {', '.join(calls)}, sum(n) FROM {{t}} GROUP BY k", t=df))
            == expected
        )
        assert tuples(df.where("k > 1").agg(digest(*arguments))) == [("",)]

    lake.run(job)


class Halves(operators.IProcessor):
    def process(self, input, output):
        number = input.get("N", "int")
        if number % 2:
            return None
        output.set(0, number // 2, "int")
        if number == 2:
            output.set("Note", output.get("Label", "string").upper(), "string")
        return output.as_read_only()


class Counts(operators.IApplier):
    def apply(self, input, output):
        for number in range(input.get(0, "int")):
            output.set("At", number, "int")
            yield output.as_read_only()


def test_process_and_apply_pass_columns_through(lake, tiny_batches):
    def job():
        df = frame(lake.spark, {"t.n": "int", "Name": "string"}, list(zip([0, 1, 2, 3, 40], "abcde")))
        columns = {"Half": "int", "Label": "string", "Note": "string"}
        seen = {"types": {"N": "int", "Name": "string"}, "names": {"N": "t.n"}}
        halves = usql.process(df, Halves, columns, readonly={"Label": "Name"}, **seen)
        # A column keeps its value until it is set again.
        assert (halves.columns, tuples(halves)) == (list(columns), [(0, "a", None), (1, "c", "C"), (20, "e", "C")])
        crossed = [(n, name, at) for n, name in tuples(df) for at in range(n)]
        assert tuples(usql.apply(df, Counts, {"At": "int"}, **seen)) == crossed
        assert tuples(usql.apply(df, Counts, {"At": "int"}, outer=True, **seen)) == [(0, "a", None), *crossed]

    lake.run(job)


class Runs(operators.IProcessor):
    def __init__(self, step):
        self.step = step

    def process(self, input, output):
        self.step(input, output)
        return output.as_read_only()


def throw(input, output):
    raise net.FormatException("two\nlines \ud83d\ude00")


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (throw, "FormatException: two lines 😀"),
        (lambda i, o: i.get("N", "long"), "InvalidCastException: The column N is of type int, not long."),
        (lambda i, o: i.get("N", "int"), "NullReferenceException: The column N is null, which no int can be."),
        (lambda i, o: o.set("M", 1), "ArgumentException: The row has no column 'M'. Its columns are: N."),
        (lambda i, o: o.set("N", "1"), "InvalidCastException: The column N is of type int, and cannot hold a str."),
        (lambda i, o: o.set("N", None), "NullReferenceException: The column N is of type int, and cannot be null."),
    ],
)
def test_an_exception_fails_the_job_with_its_line_and_keeps_no_output(lake, step, cause):
    def job():
        df = frame(lake.spark, {"N": "int?"}, [(1,), (None,)])
        usql.output_csv(usql.process(df, lambda: Runs(step), {"N": "int"}, types={"N": "int?"}, line=12), "/out.csv")

    assert lake.failure(job) == (12, cause)
    assert lake.files() == {}


class FirstTwo(operators.IReducer):
    def reduce(self, input, output):
        output.set("Values", ",".join(str(row.get("V", "int")) for _, row in zip(range(2), input.rows)), "string")
        yield output.as_read_only()


class Everything(operators.IReducer):
    def reduce(self, input, output):
        return input.rows


def test_a_reducer_gets_each_group_once_and_in_order(lake, tiny_batches):
    draw = random.Random(6).choice
    rows = [(draw(["a", "A", None]), draw([0.5, NAN, None]), value) for value in range(40)]
    types = {"S": "string", "D": "double?", "V": "int"}
    groups = defaultdict(list)
    for name, number, value in reversed(rows):
        groups[name, str(number)].append(str(value))

    def job():
        df = frame(lake.spark, types, rows).repartition(2)
        columns, keys = {"Key": "string", "D": "double?", "Values": "string"}, {"Key": "S", "D": "D"}
        reduced = usql.reduce(df, FirstTwo, columns, types=types, on=["S", "D"], presort=[("V", "desc")], readonly=keys)
        found = sorted(((name, str(number), values) for name, number, values in tuples(reduced)), key=str)
        assert found == sorted(((*key, ",".join(values[:2])) for key, values in groups.items()), key=str)
        whole = usql.reduce(df, Everything, {"V": "int"}, types=types, presort=[("V", "asc")])
        assert tuples(whole) == [(value,) for value in range(40)]

    lake.run(job)


class Pairs(operators.ICombiner):
    def __init__(self, mode):
        self.mode = mode

    def combine(self, left, right, output):
        sides = ["".join(row.get("V", "string") for row in side.rows) for side in (left, right)]
        output.set("Both", "|".join(sides), "string")
        yield output.as_read_only()


@pytest.mark.parametrize(("mode", "keys"), [("Full", "12"), ("Left", "1"), ("Right", "2"), ("Inner", "")])
def test_a_combiner_gets_the_keys_of_its_mode(lake, tiny_batches, mode, keys):
    types = {"K": "int?", "V": "string"}
    lefts, rights = zip([0, 0, 0, 0, 0, 1, None], "ebdacfg"), zip([0, 0, 0, 0, 2, None], "xwzyvu")

    def job():
        sides = frame(lake.spark, types, list(lefts)), frame(lake.spark, types, list(rights))
        clauses = {"left_presort": [("V", "asc")], "right_presort": [("V", "desc")], "readonly": {"K": ("left", "K")}}
        columns = {"K": "int?", "Both": "string"}
        return tuples(
            usql.combine(
                *sides, lambda: Pairs(mode), columns, on=[("K", "K")], left_types=types, right_types=types, **clauses
            )
        )

    one_sided = {"1": (1, "f|"), "2": (2, "|v")}
    assert sorted(lake.run(job), key=str) == [(0, "abcde|zyxw"), *map(one_sided.get, keys), (None, "g|u")]


class Point:
    def __init__(self, x):
        self.x = x

    @staticmethod
    def _formatter_():
        return PointFormatter()


class PointFormatter(operators.IFormatter):
    def serialize(self, instance, writer, context):
        with writer.base_stream as stream:
            stream.put(struct.pack("<i", instance.x))

    def deserialize(self, reader, context):
        return Point(*struct.unpack("<i", reader.base_stream.take_all()))


class Walk(operators.IApplier):
    def apply(self, input, output):
        point = input.get("P")
        for _ in range(2):
            point.x += 1
            output.set("Q", point)
            yield output.as_read_only()


def test_a_user_defined_type_is_written_as_it_was_when_yielded(lake):
    make, x_of = usql.function(Point, ["int"], Point), usql.function(lambda point: point.x, [Point], "int")

    def job():
        points = frame(lake.spark, {"N": "int"}, [(7,)]).select(make(F.col("N")).alias("P"))
        walked = usql.apply(points, Walk, {"Q": Point}, types={"P": Point})
        return tuples(walked.select(x_of(F.col("P")), x_of(F.col("Q"))))

    assert lake.run(job) == [(7, 8), (7, 9)]


class Numbers(operators.IExtractor):
    def __init__(self, delimiter=b"", atomic=False):
        self.delimiter, self.atomic_file_processing = delimiter, atomic

    def extract(self, input, output):
        assert [column.name for column in output.schema] == ["At", "N"]
        for at, record in enumerate(input.split(self.delimiter)):
            output.set("At", at, "int")
            output.set("N", net.parse("int", net.StreamReader(record).read_to_end()), "int")
            yield output.as_read_only()


class Sizes(operators.IExtractor):
    def extract(self, input, output):
        output.set(0, net.SqlArray([input.start, input.length, len(input.base_stream.take_all())]))
        yield output.as_read_only()


NUMBERS = {"At": "int", "N": "int"}


@pytest.mark.parametrize("is_local", [True, False])
def test_an_extractor_reads_a_file_set_and_skips_what_a_filter_rules_out(lake, is_local):
    files = {"2019/a b.txt": "bad", "2020/a b.txt": "1\r2\r\n3\n", "2020/_b.txt": "4", "2020/c.gz": gzip.compress(b"5")}
    for name, content in {**files, "2021/+%.txt": "6", "2021/empty": ""}.items():
        lake.put(f"in/{name}", content)
    if not is_local:
        lake.spark.conf.set("fs.viewfs.mounttable.operators.link./lake", lake.root.as_uri())

    def rows(condition):
        def main(spark):
            columns = {"Day": "DateTime", **NUMBERS, "Name": "string"}
            found.extend(
                tuples(usql.extract(spark, "/in/{Day:yyyy}/{Name}", Numbers, columns, line=3).where(condition))
            )

        found = []
        usql.run(usql.job(main), lake.spark, {}, lake.root if is_local else "viewfs://operators/lake")
        return sorted((n, at, day.year, name) for day, at, n, name in found)

    assert rows("year(Day) > 2019") == [
        *[(at + 1, at, 2020, "a b.txt") for at in range(3)],
        *[(4, 0, 2020, "_b.txt"), (5, 0, 2020, "c.gz"), (6, 0, 2021, "+%.txt")],
    ]
    with pytest.raises(Exception) as caught:
        rows("N > 3")
    line, cause = usql.explain(caught.value)
    assert line == 3 and cause.startswith("FormatException: ") and cause.endswith("/in/2019/a b.txt)")


def test_a_large_file_is_cut_between_records_unless_the_extractor_is_atomic(lake, monkeypatch):
    monkeypatch.setattr(extractors, "PIECE_BYTES", 7)
    draw = random.Random(7).randrange
    numbers = [draw(10 ** draw(1, 10)) for _ in range(200)]
    lake.put("records", "<>".join(map(str, numbers)))
    lake.put("lines", "abcd\nefgh\ni\n")
    lake.put("empty", "")

    def job():
        pieces = tuples(usql.extract(lake.spark, "/records", lambda: Numbers(b"<>"), NUMBERS))
        assert [n for _, n in pieces] == numbers and max(at for at, _ in pieces) < 3
        assert tuples(usql.extract(lake.spark, "/records", lambda: Numbers(b"<>", True), NUMBERS)) == [
            *enumerate(numbers)
        ]
        sizes = usql.extract(lake.spark, ["/lines", "/empty"], Sizes, {"Sizes": "SQL.ARRAY<long>"})
        assert tuples(sizes) == [([0, 10, 10],), ([10, 2, 2],), ([0, 0, 0],)]

    lake.run(job)


class Bracketed(operators.IOutputter):
    stream = None

    def output(self, input, output):
        if self.stream is None:
            self.stream = output.base_stream
            self.stream.put(b"[")
        with net.StreamWriter(output.base_stream, net.Encoding.utf8) as writer:
            writer.write("".join(str(input.get(column.name)) for column in input.schema))

    def close(self):
        self.stream.put(b"\xff]")


def bracketed(*rows):
    return b"[" + b"".join(row.encode("utf-8-sig") for row in rows) + b"\xff]"


def test_one_outputter_writes_each_file_in_order(lake):
    def job():
        df = lake.spark.range(0, 4, 1, 2).selectExpr("id AS N", "IF(id < 3, 'a', 'b') AS K").orderBy(F.desc("N"))
        for path in ("/all.txt", "/all.gz", "/{K}.txt"):
            usql.output(df, path, Bracketed, types={"N": "long", "K": "string"})
        usql.output(df.where("N < 0"), "/none.txt", Bracketed, types={"N": "long"})

    lake.run(job)
    files = lake.files()
    assert gzip.decompress(files.pop("all.gz")) == files.pop("all.txt") == bracketed("3b", "2a", "1a", "0a")
    assert files == {"a.txt": bracketed("2", "1", "0"), "b.txt": bracketed("3"), "none.txt": b""}


class Noise(operators.IOutputter):
    def output(self, input, output):
        output.base_stream.put(random.Random(input.get(0, "long")).randbytes(outputters.CHUNK_BYTES * 2 // 3))


def test_outputters_that_are_not_atomic_share_a_large_output(lake, monkeypatch):
    monkeypatch.setattr(outputters, "PARALLEL_FROM_BYTES", 1)

    def job():
        usql.output(lake.spark.range(0, 6, 1, 2), "/noise", Noise, types={"id": "long"})
        usql.output(lake.spark.range(0, 2, 1, 2), "/two", Bracketed, types={"id": "long"})

    lake.run(job)
    noise = b"".join(random.Random(seed).randbytes(outputters.CHUNK_BYTES * 2 // 3) for seed in range(6))
    is_exact = lake.files() == {"noise": noise, "two": bracketed("0") + bracketed("1")}
    assert is_exact


def test_a_dry_run_needs_no_input_or_resource(lake, tmp_path):
    def main(spark):
        usql.deploy_resource(spark, "/absent.txt")
        rows = usql.extract(spark, "/absent/{*}", Numbers, NUMBERS)
        usql.output(rows, "/out.txt", Bracketed, types=NUMBERS)

    assert dry_run(usql.job(paths={"/": tmp_path.as_uri()})(main), lake.spark, {}) is None
    assert not (tmp_path / "out.txt").exists()


def test_a_dry_run_tries_the_constructor_of_an_extractor(lake):
    def main(spark):
        usql.extract(spark, "/absent", lambda: Numbers(net.parse("int", "x")), NUMBERS, line=5)

    with pytest.raises(usql.UsqlError, match="line 5: FormatException"):
        dry_run(usql.job(main), lake.spark, {})
