"""Federated queries, against the Derby that comes with Spark."""

import traceback
from datetime import datetime
from decimal import Decimal

import pytest
import usql
from usql.catalog.connections import find_connection
from usql.rehearsal.runs import dry_run
from warehouse import listed

URL = "jdbc:derby:memory:ward_seven"
LOGIN = {"URL": URL, "USER": "clerk", "PASSWORD": "s3same-0pen"}
GUID = "6F1C22AA-0B7D-4E55-9A10-3C4D5E6F7A81"
SET_UP = [
    'CREATE TABLE dbo."Day Patients" (Id INT, Name VARCHAR(9), Seen TIMESTAMP, Fee DECIMAL(6, 2), Tag CHAR(36))',
    f"""INSERT INTO dbo."Day Patients" VALUES (1, 'Ada', '2020-02-27 02:30:00.5', 12.50, '{GUID}')""",
    """INSERT INTO dbo."Day Patients" VALUES (2, 'Ada ', '0001-01-01 00:00:00', NULL, NULL)""",
    "CALL SYSCS_UTIL.SYSCS_CREATE_USER('CLERK', 's3same-0pen')",
]


@pytest.fixture(scope="module")
def _database(spark, tmp_path_factory):
    java = spark._jvm.java
    java.lang.System.setProperty("derby.stream.error.file", str(tmp_path_factory.mktemp("derby") / "derby.log"))
    connection = java.sql.DriverManager.getConnection(f"{URL};create=true;user=clerk")
    for statement in SET_UP:
        connection.createStatement().execute(statement)
    # Derby asks for passwords from its next start, and reports that it has stopped by throwing.
    with pytest.raises(Exception, match="shutdown"):
        java.sql.DriverManager.getConnection(f"{URL};shutdown=true")


@pytest.fixture
def read(spark, lake, _database, monkeypatch):
    for setting, text in LOGIN.items():
        monkeypatch.setenv(f"USQL_SOURCE_CLINIC_RECORDS_{setting}", text)

    def read(columns, then=listed, **selection):
        return lake.run(lambda: then(usql.read_external(spark, "Clinic.Records", columns, line=9, **selection)))

    return read


@pytest.fixture
def jvm_in_tokyo(spark, _database):
    zones = spark._jvm.java.util.TimeZone
    before = zones.getDefault()
    zones.setDefault(zones.getTimeZone("Asia/Tokyo"))
    yield
    zones.setDefault(before)


def test_a_table_gives_the_declared_columns(read, jvm_in_tokyo):
    columns = {"Tag": "Guid?", "Id": "long", "Seen": "DateTime?", "Fee": "decimal?"}
    assert read(columns, location="dbo.[Day Patients]") == [
        (GUID.lower(), 1, datetime(2020, 2, 27, 2, 30, 0, 500000), Decimal("12.5")),
        (None, 2, datetime(1, 1, 1), None),
    ]


def test_the_server_does_not_compare_strings(read):
    ids = read(None, lambda rows: listed(rows.where("NAME = 'Ada'").select("ID")), location="dbo.[Day Patients]")
    assert ids == [(1,)]


@pytest.mark.parametrize("ending", ["", " -- both", ";\n", " ORDER BY Id DESC FOR READ ONLY"])
def test_a_query_is_sent_as_it_is(read, ending):
    query = f'SELECT Id, Name FROM dbo."Day Patients"{ending}'
    assert read({"Name": "string"}, query=query) == [("Ada ",), ("Ada",)]


@pytest.mark.parametrize(
    ("setting", "text", "message"),
    [
        ("PASSWORD", "wrong-w0rd", "authentication failure"),
        ("URL", "jdbc:derby:memory:ward_nine", "not found"),
        ("URL", "jdbc:nothing:ward_nine", "No suitable driver"),
        ("URL", f"{URL};password=wrong-w0rd", "holds a secret"),
        ("URL", "", "give its JDBC URL in the variable USQL_SOURCE_CLINIC_RECORDS_URL"),
    ],
)
def test_errors_hold_no_part_of_the_connection(read, monkeypatch, setting, text, message):
    monkeypatch.setenv(f"USQL_SOURCE_CLINIC_RECORDS_{setting}", text)
    with pytest.raises(usql.UsqlError, match=f"line 9: .*{message}") as caught:
        read(None, location="dbo.[Day Patients]")
    whole = "".join(traceback.format_exception(caught.type, caught.value, None))
    assert not [word for word in ("ward_", "clerk", "s3same", "w0rd") if word in whole]


def test_plans_hold_no_part_of_the_connection(read):
    plan = read(None, lambda rows: rows._jdf.queryExecution().toString(), location="dbo.[Day Patients]")
    assert "JDBCRelation" in plan
    assert not [text for text in LOGIN.values() if text in plan]


def test_a_dry_run_does_not_connect(spark, monkeypatch):
    monkeypatch.setenv("USQL_SOURCE_CLINIC_RECORDS_URL", "jdbc:nothing:")

    def main(spark):
        usql.output_csv(usql.read_external(spark, "Clinic.Records", {"Id": "int"}, location="dbo.T"), "/a.csv")

    assert dry_run(usql.job(main), spark, {}) is None


def test_the_provider_string_yields_to_the_url(spark):
    session = spark.newSession()
    session.conf.set("spark.usql.source.clinic.records.url", "jdbc:sqlserver://sql.invalid;Encrypt=strict")
    provider = 'Initial Catalog="a;b"; Trusted_Connection=False;Encrypt=False;TrustServerCertificate=Yes'
    options = find_connection(session, ("Clinic", "Records"), provider).options
    assert {name: options.get(name) for name in ("databaseName", "encrypt", "trustServerCertificate")} == {
        "databaseName": "a;b",
        "encrypt": None,
        "trustServerCertificate": "true",
    }
