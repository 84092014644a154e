import pytest
import usql
from usql.paths import PathMap, Placeholder

RULES = {
    "/": "abfss://main@new/",
    "/raw": "/Volumes/raw",
    "/raw/2019/": "s3a://archive/y19",
    "adl://old.azuredatalakestore.net/": "abfss://old@new",
    "C:\\Data": "file:/mnt/data",
}


@pytest.mark.parametrize(
    "path",
    [
        "/a/b c.csv",
        "a/b%20c.csv",
        "adl://host/a/b%20c.csv",
        "wasb://c@host/a/b c.csv",
        "C:\\a\\b c.csv",
        "\\\\server\\a\\b c.csv",
        "/../../a/x/../b c.csv",
        "/%2e%2E%2F..%5Ca/b c.csv",
    ],
)
def test_every_spelling_stays_below_the_data_root(path, tmp_path):
    assert PathMap(RULES, str(tmp_path)).locate(path).fixed == f"file:{tmp_path.resolve()}/a/b c.csv"


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("x.csv", "abfss://main@new/x.csv"),
        ("/raw/x.csv", "/Volumes/raw/x.csv"),
        ("/rawer/x.csv", "abfss://main@new/rawer/x.csv"),
        ("/raw/2019/x.csv", "s3a://archive/y19/x.csv"),
        ("ADL://Old.azuredatalakestore.net/a/x.csv", "abfss://old@new/a/x.csv"),
        ("c:\\data\\X.csv", "file:/mnt/data/X.csv"),
        ("wasb://c@host/x.csv", "wasb://c@host/x.csv"),
    ],
)
def test_the_longest_rule_applies(path, expected):
    assert PathMap(RULES).locate(path).fixed == expected


@pytest.mark.parametrize("path", ["adl://other/x.csv", "D:\\x.csv"])
def test_a_retired_place_needs_a_rule(path):
    with pytest.raises(usql.UsqlError, match="U-SQL line 4: DirectoryNotFoundException: no path rule"):
        PathMap(RULES).locate(path, 4)


def test_an_escaped_brace_is_no_placeholder():
    location = PathMap().locate("/%7Bx%7D%2541/{[a b]}_{Day:MM}{*}")
    assert location.fixed == "/{x}%41"
    assert location.placeholders == [Placeholder("a b", None), Placeholder("Day", "MM"), Placeholder(None, None)]
