"""How to reach a data source. It is supplied when the job runs, and kept out of every message."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field

from pyspark.sql import SparkSession

from ..errors import UsqlError
from .names import Name, shown, spelled

# What a user supplies, and the JDBC option for it.
_SETTINGS = {"url": "url", "user": "user", "password": "password", "token": "accessToken", "driver": "driver"}
_SECRET_IN_URL = re.compile(r"(?i)[;?&]\s*\w*(?:password|pwd|secret|token)\s*=|//[^/;?]*:[^/;?]*@")
_HOST = re.compile(r"(?i)(?://|serverName=)([^/;:?\\]+)")

# What U-SQL set on every connection.
_SQL_SERVER_DEFAULTS = {"encrypt": "true", "applicationIntent": "ReadOnly", "loginTimeout": "30"}
_PROVIDER_OPTIONS = {
    **dict.fromkeys(("database", "initial catalog"), "databaseName"),
    **dict.fromkeys(("app", "application name"), "applicationName"),
    **dict.fromkeys(("language", "current language"), "sessionInitStatement"),
    "encrypt": "encrypt",
    "trustservercertificate": "trustServerCertificate",
}
_PROVIDER_PAIR = re.compile(r"""\s*([^=;]+?)\s*=\s*(?:"((?:[^"]|"")*)"|'((?:[^']|'')*)'|([^;]*?))\s*(?:;|$)""")


@dataclass(frozen=True)
class Connection:
    options: dict[str, str] = field(repr=False)

    @property
    def is_sql_server(self) -> bool:
        return self.options["url"].lower().startswith("jdbc:sqlserver:")

    def hidden(self, message: str) -> str:
        """`message` without anything that was supplied."""
        url = self.options["url"]
        supplied = [self.options.get(name, "") for name in ("user", "password", "accessToken")]
        address = url.split(":", 2)[-1].partition(";")[0]
        for text in sorted(filter(None, [url, address, *_HOST.findall(url), *supplied]), key=len, reverse=True):
            message = re.sub(re.escape(text), "***", message, flags=re.IGNORECASE)
        return message


def find_connection(spark: SparkSession, source: Name, provider_string: str | None) -> Connection | None:
    options = {}
    for setting, option in _SETTINGS.items():
        given = spark.conf.get(_option(source, setting), None) or os.environ.get(_variable(source, setting))
        if given:
            options[option] = given
    if "url" not in options:
        return None
    # Drivers quote the URL in errors that arise in executors, where nothing can hide it.
    if _SECRET_IN_URL.search(options["url"]):
        variable = _variable(source, "password")
        raise UsqlError(f"NotSupportedException: the URL of {shown(source)} holds a secret; give that in {variable}")
    if Connection(options).is_sql_server:
        # The URL has the last word, since the database may have been renamed as it moved.
        in_url = set(re.findall(r";\s*(\w+)\s*=", options["url"].lower()))
        in_url |= {"databasename"} if "database" in in_url else set()
        scripted = {**_SQL_SERVER_DEFAULTS, **_provider_options(provider_string or "")}
        options.update({name: text for name, text in scripted.items() if name.lower() not in in_url})
    return Connection(options)


def how_to_supply(source: Name) -> str:
    return f"give its JDBC URL in the variable {_variable(source, 'url')}, or in the option {_option(source, 'url')}"


def _option(source: Name, setting: str) -> str:
    return ".".join(["spark.usql.source", *map(spelled, source), setting])


def _variable(source: Name, setting: str) -> str:
    return "_".join(["usql_source", *map(spelled, source), setting]).upper()


def _provider_options(provider_string: str) -> dict[str, str]:
    """JDBC options for an ADO.NET connection string."""
    options = {}
    for key, in_double, in_single, plain in _PROVIDER_PAIR.findall(provider_string):
        text = in_double.replace('""', '"') or in_single.replace("''", "'") or plain
        option = _PROVIDER_OPTIONS.get(key.lower())
        if option == "sessionInitStatement":
            options[option] = f"SET LANGUAGE [{text.replace(']', ']]')}]"
        elif option in ("encrypt", "trustServerCertificate"):
            options[option] = str(text.lower() not in ("false", "no")).lower()
        elif option is not None:
            options[option] = text
    return options
