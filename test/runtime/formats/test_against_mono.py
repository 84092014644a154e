"""Seeded random documents, through the real libraries on Mono and through ours.

Debian's Json.NET is version 6, so the questions keep clear of what later versions changed.
"""

import json
import os
import subprocess
from pathlib import Path
from random import Random

import probes
import pytest
from usql import net

ROUNDS = int(os.environ.get("FORMATS_ROUNDS", "150"))
NEWTONSOFT = Path("/usr/lib/cli/Newtonsoft.Json-5.0/Newtonsoft.Json.dll")


@pytest.fixture(scope="module")
def compare(tmp_path_factory):
    assert NEWTONSOFT.exists(), "These tests need Debian's mono-mcs and libnewtonsoft-json5.0-cil."
    program = tmp_path_factory.mktemp("probe") / "Probe.exe"
    source = Path(__file__).with_name("Probe.cs")
    subprocess.run(["mcs", f"-r:{NEWTONSOFT}", "-r:System.Xml.Linq", f"-out:{program}", source], check=True)

    def compare(probe, questions):
        name = probe.__name__.title().replace("_", "")
        asked = "".join(json.dumps([name, *question]) + "\n" for question in questions)
        env = {**os.environ, "TZ": "UTC"}
        ran = subprocess.run(["mono", program], input=asked, env=env, capture_output=True, text=True, check=True)
        theirs = [net.to_units(json.loads(line)) for line in ran.stdout.splitlines()]
        ours = [probes.answer(probe, *map(net.to_units, question)) for question in questions]
        assert len(theirs) == len(ours)
        assert sum(text.startswith("throws") for text in theirs) < len(theirs) * 0.8
        different = [each for each in zip(questions, theirs, ours) if each[1] != each[2]]
        assert not different, "\n".join("\n  ".join(map(ascii, each)) for each in sorted(different, key=_size)[:8])

    return compare


def _size(difference):
    return len(str(difference))


def drawn(make):
    random = Random(make.__name__)
    return [make(random) for _ in range(ROUNDS)]


SCALARS = [
    *["0", "-7", "300", "2147483648", "2.10", "3.0", "1e3", "1.5e-7", "2.5", "-0.25", "0.30000000000000004", "0.0001"],
    *["1.0e21", "true", "false", "null"],
    *map(json.dumps, ["", "12", " 7 ", "2.5", "True", "é😀\u2028\t\"\\/<'", "1.02:03:04", "2019-02-03"]),
    *map(json.dumps, ["2019-02-03T04:05:06", "2019-02-03T04:05:06.1200Z", "2019-02-03T04:05:06+02:00"]),
    *map(json.dumps, ["/Date(1549166706000)/", "0f8fad5b-d9cb-469f-a165-70867728950e"]),
    "'single'",
]


def json_value(random, depth=3):
    kind = random.random() if depth else 1
    if kind < 0.4:
        names = random.sample(['"a"', '"b"', "c", '"id"'], random.randint(0, 4))
        return "{" + ", ".join(f"{name}: {json_value(random, depth - 1)}" for name in names) + "}"
    if kind < 0.65:
        items = [json_value(random, depth - 1) for _ in range(random.randint(0, 4))]
        return "[" + ",".join(items) + random.choice(["]", "]", ",]" if items else " ]"])
    return random.choice(SCALARS)


def json_document(random):
    return (f'{{"a": {json_value(random)}, "b": [{json_value(random, 2)}, {{"id": {random.randint(0, 4)}}}]}}',)


BAD_JSON = ['{"a" 1}', "[1 2]", '{"a": tru}', '["x]', '{"a":1} {"a":2}', '["\\q"]', "[1}", ""]


def test_json_is_read_and_written_alike(compare):
    compare(probes.json_text, [*drawn(json_document), *((text,) for text in BAD_JSON)])
    compare(probes.json_tokens, drawn(json_document))


def test_json_paths_match_alike(compare):
    steps = [".a", ".b", ".b", ".id", "[*]", "[0]", "[1]", ".*", "..id", "..*", "['a']", "[0,1]", "[1:]", "[-1:]"]
    tests = ["b[?(@.id > 1)]", "b[?(@.id == 2)].id", "b[?(@.id)]", "b[?(@.id >= 1 && @.id < 3)]"]

    def question(random):
        path = "".join(random.choices(steps, k=random.randint(1, 3)))
        # Version 6 takes this star for a name.
        return *json_document(random), "$" + path.replace(".*[", ".b[")

    rows = '{"b": [{"id": 1}, {"id": 2.5}, {"x": 1}, {"id": 2}]}'
    compare(probes.json_select, [*drawn(question), *((rows, path) for path in [*tests, "b[", "b..", "b[x]"])])


TYPES = [
    "string",
    "int",
    "int?",
    "long",
    "byte",
    "bool?",
    "float",
    "double",
    "decimal",
    "DateTime",
    "DateTimeOffset",
    "TimeSpan",
    "Guid",
]


def test_tokens_are_cast_alike(compare):
    compare(probes.json_cast, [(text, to) for text in [*SCALARS, "[]"] for to in TYPES])


def test_classes_are_serialized_alike(compare):
    members = {
        "id": ["5", '"6"', "2.5", "null"],
        "Size": ["4", '"large"', "7"],
        "Tags": ['["x", 1, null]', "null", "[]"],
        "LINES": ['[{"sku": "a", "n": 2, "Weight": 1.1}, {}, null]', '[{"n": "x"}]', "null"],
        "Prices": ['{"Tea": 2.50, "<b>": null, "URLs": "3"}', "{}"],
        "Due": ['"2019-02-03T04:05:06.5"', '"2019-02-03T04:05:06-01:00"', '""', "null"],
        "Extra": ['{"A": [1, 2.50, "2019-02-03T04:05:06Z"]}', "7", "1.50", '"text"'],
        "Count": ["9"],
        "unknown": ["[{}]"],
    }

    def question(random):
        names = random.sample(sorted(members), random.randint(0, 6))
        text = "{" + ", ".join(f'"{name}": {random.choice(members[name])}' for name in names) + "}"
        return text, "Order", "".join(random.sample("ndmiuhce", random.randint(0, 3)))

    compare(probes.json_round_trip, [*drawn(question), *((text, "object", "") for text in SCALARS)])


TEXTS = ["x", "1", "2.5", " ", "\n  ", "a\r\nb", "&amp;&lt;&#10;>", "é😀\t'", "&quot;"]
BAD_XML = ["", "<a>", "<a></b>", "<a/><a/>", "x<a/>", "<a>&no;</a>", "<a k='1' k='2'/>", "<z:a/>", "<a k=1/>"]


def xml_element(random, depth=3):
    name = random.choice(["a", "a", "b", "b", "c", "p:a"])
    attributes = random.sample(["k", "m", "p:k"], random.randint(0, 2))
    start = name + "".join(f' {each}="{random.choice(TEXTS)}"' for each in attributes)
    start += ' xmlns="urn:d"' * (random.random() < 0.1)
    if random.random() < 0.15:
        return f"<{start}/>"
    others = [*TEXTS, "<![CDATA[<\n]]>", "<!-- c -->", "<?pi d?>"]
    count = random.randint(0, 3)
    parts = [
        xml_element(random, depth - 1) if depth and random.random() < 0.6 else random.choice(others)
        for _ in range(count)
    ]
    return f"<{start}>{''.join(parts)}</{name}>"


def xml_document(random):
    prolog = random.choice(["", "", '<?xml version="1.0"?>\n', '<?xml version="1.0" encoding="utf-8"?><!--top-->'])
    return (f'{prolog}<r xmlns:p="urn:p">{xml_element(random)}{xml_element(random, 2)}</r>',)


def test_xml_readers_move_alike(compare):
    def question(random):
        return *xml_document(random), "r" + "".join(random.choices("rrrrrrscagfdniotxu", k=random.randint(1, 12)))

    compare(probes.xml_moves, drawn(question))


@pytest.mark.parametrize("probe", [probes.xml_dom, probes.xml_linq])
def test_xml_trees_are_loaded_and_saved_alike(compare, probe):
    compare(probe, [*drawn(xml_document), *((text,) for text in BAD_XML)])


def test_xpath_evaluates_alike(compare):
    steps = [
        "a",
        "b",
        "*",
        "q:a",
        "..",
        ".",
        "text()",
        "node()",
        "descendant::b",
        "following-sibling::*",
        "ancestor::*",
        "preceding-sibling::a",
    ]
    filters = ["", "", "", "[1]", "[last()]", "[@k]", "[@k > 1]", "[not(b)]", "[contains(., 'x')]", "[position() < 3]"]
    wrappers = ["{}", "{}", "//{}", "{}/@*", "{} | b", "count({})", "normalize-space({})", "name({})", "sum({}/@k)"]

    def question(random):
        chosen = random.choices(steps, k=random.randint(1, 3))
        path = "/".join(step + random.choice(filters) * (step[0] != ".") for step in chosen)
        return *xml_document(random), random.choice(wrappers).format(path)

    compare(probes.xml_query, [*drawn(question), *(("<a/>", path) for path in ["a[", "z:a", "no()", "7 mod -4 div 2"])])


def test_xml_writers_write_alike(compare):
    texts = ["x", "", "a\r\nb\n", '<&>"\t']
    names = [(None, None), (None, None), ("urn:a", None), ("urn:b", "p"), ("", None)]

    def element(random, depth):
        yield "start", "e", *random.choice(names)
        for name in random.sample("km", random.randint(0, 2)):
            yield "attribute", name, random.choice(texts), *random.choice(names)
        for kind in random.choices(
            ["child", "child", "element", "text", "cdata", "comment"], k=random.randint(0, depth)
        ):
            leaf = (kind, "f", random.choice(texts)) if kind == "element" else (kind, random.choice(texts))
            yield from element(random, depth - 1) if kind == "child" else [leaf]
        yield (random.choice(["end", "end", "full"]),)

    def question(random):
        return "".join(random.sample("iiofel", random.randint(0, 3))), json.dumps([*element(random, 3)])

    compare(probes.xml_write, drawn(question))


def test_elements_are_cast_alike(compare):
    texts = [
        "1",
        " -12 ",
        "2.50",
        "1e3",
        "TRUE",
        "INF",
        "1,000",
        "",
        "P1DT2H0.5S",
        "2019-02-03",
        "2019-02-03T04:05:06Z",
    ]
    compare(probes.xml_cast, [(text, to) for text in texts for to in TYPES if to != "byte"])
