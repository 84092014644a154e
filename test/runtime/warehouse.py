"""Runs jobs on a catalog: the one below a data root, or the session's own. PYTEST_DONT_REWRITE"""

import uuid

import pytest
import usql

ORDERS = {"Id": "int", "Depot": "string", "Units": "long?"}

# Delta must be there when Spark starts, which docs/tables.md describes.
EVERYWHERE = pytest.mark.parametrize(
    "warehouse", ["folder-parquet", "metastore-parquet", "folder-delta", "metastore-delta"], indirect=True
)
IN_THE_METASTORE = pytest.mark.parametrize("warehouse", ["metastore-parquet", "metastore-delta"], indirect=True)


class Warehouse:
    def __init__(self, spark, folder, kind):
        self.spark = spark
        self.folder = folder
        self.root = folder if kind.startswith("folder") else None
        self.format = kind.partition("-")[2]
        self.prefix = f"t{uuid.uuid4().hex[:8]}"
        self.names = self.prefix + "_{database}_{schema}.{table}"

    def job(self, body):
        decorate = usql.job(
            paths={"/": f"file:/{self.folder.as_posix().lstrip('/')}"}, table_names=self.names, table_format=self.format
        )
        return decorate(lambda _: body())

    def run(self, body):
        """What `body()` returns when it runs as a job."""
        results = []
        usql.run(self.job(lambda: results.append(body())), self.spark, {}, self.root)
        return results[0]

    def failure(self, body):
        with pytest.raises(Exception) as caught:
            self.run(body)
        return usql.explain(caught.value)

    def values(self, *rows):
        return usql.values(self.spark, [f"v{at}" for at in range(len(rows[0]))], rows)

    def read(self, name, columns=ORDERS):
        return usql.read_table(self.spark, name, columns)

    def rows(self, name, columns=ORDERS):
        return self.run(lambda: listed(self.read(name, columns)))

    def create(self, name, rows, columns=ORDERS):
        self.run(lambda: usql.create_table_as(self.values(*rows), name, columns))

    def spark_databases(self):
        return [row[0] for row in self.spark.sql(f"SHOW SCHEMAS LIKE '{self.prefix}*'").collect()]

    def places(self):
        """Every table that is kept, as Spark or the data root names it."""
        if self.root:
            found = [(path.parent.name, path.name) for path in self.root.glob("_usql-catalog/*/*")]
        else:
            listings = [self.spark.sql(f"SHOW TABLES IN {name}").collect() for name in self.spark_databases()]
            found = [row[:2] for listing in listings for row in listing if not row.isTemporary]
        return sorted(".".join(place).removeprefix(f"{self.prefix}_") for place in found)


def listed(frame):
    return sorted((tuple(row) for row in frame.collect()), key=repr)


@pytest.fixture
def warehouse(request, spark, tmp_path):
    kind = getattr(request, "param", "folder-parquet")
    if "delta" in kind and "Delta" not in spark.conf.get("spark.sql.extensions", ""):
        pytest.skip("this Spark has no Delta")
    made = Warehouse(spark, tmp_path / "the [data] root", kind)
    yield made
    for database in [] if made.root else made.spark_databases():
        spark.sql(f"DROP SCHEMA {database} CASCADE")
