from datetime import datetime
from decimal import Decimal

import pytest
import usql

# .NET's answers in en-US and UTC.
CASES = {
    "try_parse_int": {" +007\t": 7, "-2147483648": -(2**31), "2147483648": None, "1.0": None, "1\x01": None, "": None},
    "try_parse_integer": {"18446744073709551615": 2**64 - 1, "1.5": None, "1e3": None},
    "try_parse_decimal": {" -.50 ": Decimal("-0.5"), "1.": 1, "1e3": None, "1,000": None, "1١1": None},
    "try_parse_double": {"25e-3": 0.025, "-Infinity": float("-inf"), "1e400": None, "12d": None, "0x1p3": None},
    "try_parse_bool": {" tRUE ": True, "false": False, "yes": None},
    "try_parse_guid": {"F" * 32: "ffffffff-ffff-ffff-ffff-ffffffffffff", "{" + "F" * 32 + "}": None},
    "try_parse_datetime": {
        "2019-03-04T05:06:07.1234567Z": datetime(2019, 3, 4, 5, 6, 7, 123456),
        "2019-03-04T05:06:07-07:00": datetime(2019, 3, 4, 12, 6, 7),
        "3/6/2019 12:30:00 AM": datetime(2019, 3, 6, 0, 30),
        "Fri, 08 Mar 2019 09:10:11 GMT": datetime(2019, 3, 8, 9, 10, 11),
        "05-mar-30 2 pm": datetime(1930, 3, 5, 14),
        "10:00 March 7, 29": datetime(2029, 3, 7, 10),
        "2019-6-25, 09:28:13": datetime(2019, 6, 25, 9, 28, 13),
        "2019-03": datetime(2019, 3, 1),
        "1/1/0001": datetime(1, 1, 1),
        "Sat, 08 Mar 2019": None,
        "2021-02-30": None,
        "2019-03-04 24:00": None,
        "9999-12-31 23:59:59-05:00": None,
        "20190304": None,
        "2019": None,
        "": None,
    },
    "format_double": {
        6.0: "6",
        1 / 3: "0.33333333333333331",
        0.0001: "0.0001",
        -0.00001: "-1E-05",
        2e23: "2E+23",
        12345678.5: "12345678.5",
        1.7976931348623157e308: "1.7976931348623157E+308",
        float("-inf"): "-Infinity",
    },
    "double_to_string": {0.1 + 0.2: "0.3", 1e15: "1E+15", 2 / 3: "0.666666666666667"},
    "format_float": {0.7815116: "0.7815116", 0.517107069: "0.517107069", 1e7: "1E+07"},
    "float_to_string": {0.517107069: "0.5171071"},
    "format_decimal": {Decimal(0): "0", Decimal("-1E-18"): "-0.000000000000000001", Decimal("100.50"): "100.5"},
}


@pytest.mark.parametrize("helper", CASES)
def test_conversion(lake, spark, helper):
    cases = {**CASES[helper], None: None}
    argument = "CAST(v AS FLOAT)" if helper in ("format_float", "float_to_string") else "v"
    query = f"SELECT usql.{helper}({argument}) FROM (SELECT explode(:given) AS v)"
    found = lake.run(lambda: usql.sql(spark, query, given=list(cases)).collect())
    assert dict(zip(cases, (row[0] for row in found))) == cases


def test_spark_types():
    assert usql.spark_type("SQL.MAP<string, SQL.ARRAY<ulong?>>") == "MAP<STRING, ARRAY<DECIMAL(20,0)>>"
