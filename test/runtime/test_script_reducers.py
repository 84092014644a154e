"""Python and R reducers, and the resources that they and other user code read."""

import io
import shutil
import zipfile
from datetime import datetime
from pathlib import Path

import pytest
import usql
from pyspark.sql import functions as F

needs_r = pytest.mark.skipif(shutil.which("Rscript") is None, reason="R is not installed")

TYPES = {"K": "int", "S": "string", "D": "double?", "B": "bool?"}
ROWS = "VALUES (1, 'é😀', 0.1D, true), (1, NULL, NULL, NULL), (2, '', double('-inf'), false) AS t(K, S, D, B)"


def reduced(lake, make, columns, rows=ROWS, types=TYPES, **clauses):
    df = usql.reduce(lake.spark.sql(rows), make, columns, types=types, on=["K"], line=8, **clauses)
    return sorted(map(tuple, df.collect()), key=str)


def test_a_python_reducer_gets_a_data_frame_for_each_group(lake):
    script = """
import numpy as np
def usqlml_main(df):
    df['Missing'] = df.D.isnull().sum().astype(np.float)
    df['Year'] = df['T'].apply(lambda t: t.year)
    return df.iloc[:0].append(df)
"""
    rows = f"SELECT *, IF(B, 9007199254740993, NULL) AS L, TIMESTAMP_NTZ '2020-02-29' AS T FROM {ROWS}"
    types = {**TYPES, "L": "long?", "T": "DateTime"}
    columns = {"Missing": "int", "Year": "int", **types}
    day = datetime(2020, 2, 29)
    assert lake.run(lambda: reduced(lake, usql.python_reducer(script), columns, rows, types)) == [
        (0, 2020, 2, "", float("-inf"), False, None, day),
        (1, 2020, 1, "é😀", 0.1, True, 2**53 + 1, day),
        (1, 2020, 1, None, None, None, None, day),
    ]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("df['Z']", "PythonException: KeyError: 'Z' (line 2 of the script)"),
        ("df", "ArgumentException: the result of usqlml_main has no column N. It has: K, S, D, B"),
        (
            "df.assign(N=0.5)",
            "InvalidCastException: the column N is of type int, but the result of usqlml_main has 0.5 in it",
        ),
    ],
)
def test_a_python_reducer_says_what_went_wrong(lake, body, cause):
    make = usql.python_reducer(f"def usqlml_main(df):\r\n    return {body}")
    assert lake.failure(lambda: reduced(lake, make, {"N": "int"})) == (8, cause)


def test_resources_lie_in_the_working_folder_of_their_own_job(lake):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as modules:
        modules.writestr("deployed_module.py", "word = 'zipped'")
    lake.put("code/modules.zip", archive.getvalue())
    lake.put(
        "code/main.py",
        "\ufeffimport sys\nsys.path.insert(0, 'modules.zip')\nfrom deployed_module import word\n"
        "def usqlml_main(df): return df[:1].assign(S=word + open('note.txt').read())",
    )
    read = usql.function(lambda name: Path(name).read_text(), ["string"], "string")

    def job(note):
        for path in ("/code/modules.zip", "/code/main.py", note):
            usql.deploy_resource(lake.spark, path)
        [(text,)] = lake.spark.range(1).select(read(F.lit("note.txt"))).collect()
        return text, reduced(lake, usql.python_reducer("main.py"), {"S": "string"})

    for folder in ("one", "two"):
        lake.put(f"{folder}/note.txt", folder)
        assert lake.run(lambda folder=folder: job(f"/{folder}/note.txt")) == (folder, [("zipped" + folder,)] * 2)
    assert lake.failure(lambda: usql.deploy_resource(lake.spark, "/absent", line=2)) == (
        2,
        'FileNotFoundException: there is no file "/absent" to deploy',
    )


@needs_r
def test_an_r_reducer_keeps_values_and_starts_afresh_on_each_group(lake):
    lake.put(
        "script.R",
        "outputToUSQL <- cbind(inputFromUSQL, Names = paste(names(inputFromUSQL), collapse = ''))\r\n"
        "outputToUSQL$Fresh <- !exists('seen') && is.factor(data.frame(x = 'a')$x)\r\n"
        "outputToUSQL$Length <- nchar(outputToUSQL$S)\r\n"
        "seen <- print('usql')\r\n",
    )

    def job():
        usql.deploy_resource(lake.spark, "/script.R")
        columns = {**TYPES, "Names": "string", "Fresh": "bool", "Length": "int?"}
        return reduced(lake, usql.r_reducer(script_file="script.R"), columns, readonly={"K": "K"})

    assert lake.run(job) == [
        (1, "é😀", 0.1, True, "SDB", True, 2),
        (1, None, None, None, "SDB", True, None),
        (2, "", float("-inf"), False, "SDB", True, 0),
    ]


@needs_r
def test_r_gives_what_it_prints_as_a_character_matrix(lake):
    command = "n <- nrow(inputFromUSQL),\nn,\ncat(sQuote(class(inputFromUSQL$S))) # the end"
    make = usql.r_reducer(command=command, return_type="charactermatrix", strings_as_factors=True)
    columns = {"K": "int", "RowId": "int", "ROutput": "string"}
    expected = [(1, 0, "[1] 2"), (1, 1, "'factor'"), (2, 0, "[1] 1"), (2, 1, "'factor'")]
    assert lake.run(lambda: reduced(lake, make, columns)) == expected


@needs_r
def test_an_r_combiner_gets_both_sides(lake):
    make = usql.r_combiner(command="outputToUSQL = data.frame(L = nrow(leftFromUSQL), R = sum(rightFromUSQL$K))")

    def job():
        sides = lake.spark.sql(ROWS), lake.spark.sql("VALUES (2), (3), (3) AS t(K)")
        columns = {"L": "int", "R": "double"}
        df = usql.combine(*sides, make, columns, on=[("K", "K")], left_types=TYPES, right_types={"K": "int"})
        return sorted(map(tuple, df.collect()))

    assert lake.run(job) == [(0, 6.0), (1, 2.0), (2, 0.0)]


@needs_r
@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("stop('no model')", "RException: no model"),
        ("quit(status = 3)", "RException: R ended with status 3 before the script had"),
    ],
)
def test_an_error_in_r_fails_the_job(lake, command, cause):
    assert lake.failure(lambda: reduced(lake, usql.r_reducer(command=command), TYPES)) == (8, cause)


@needs_r
def test_r_need_not_give_back_the_key(lake):
    make = usql.r_reducer(command="outputToUSQL <- data.frame(N = nrow(inputFromUSQL))")
    assert lake.run(lambda: reduced(lake, make, {"K": "int", "N": "int"})) == [(1, 2), (2, 1)]
