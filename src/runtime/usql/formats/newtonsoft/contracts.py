"""JsonSerializerSettings, and how Json.NET sees a translated class."""

from __future__ import annotations

import re
from functools import cache
from typing import Any, NamedTuple

from ... import net
from .scalars import DATE_TIMES

# NullValueHandling.Ignore, and the flags of DefaultValueHandling.
IGNORE, POPULATE = 1, 2
# Required
ALLOW_NULL, ALWAYS, DISALLOW_NULL = 1, 2, 3
_OPTIONS = {"null_value_handling", "default_value_handling", "required", "order", "read_only"}


class CamelCasePropertyNamesContractResolver:
    @staticmethod
    def rename(name: str) -> str:
        return re.sub("^[A-Z](?:[A-Z](?=[A-Z ]|$))*", lambda start: start[0].lower(), name)


class StringEnumConverter:
    camel_case_text = False


class JsonSerializerSettings:
    contract_resolver: CamelCasePropertyNamesContractResolver | None = None
    date_format_string: str | None = None
    date_parse_handling = DATE_TIMES
    date_time_zone_handling = 3
    default_value_handling = 0
    float_parse_handling = 0
    formatting = 0
    missing_member_handling = 0
    null_value_handling = 0
    reference_loop_handling = 0
    string_escape_handling = 0

    def __init__(self, *converters: StringEnumConverter) -> None:
        self.converters = list(converters)


class Member(NamedTuple):
    name: str
    attribute: str
    type: net.Type
    # The arguments of its [JsonProperty].
    options: dict[str, int]

    def handling(self, option: str, settings: JsonSerializerSettings) -> int:
        return self.options.get(option, getattr(settings, option))


def _type_from(written: Any) -> net.Type:
    if isinstance(written, tuple):
        return net.type_of(written[0], *map(_type_from, written[1:]))
    return _type_from(written()) if callable(written) and not isinstance(written, type) else net.type_of(written)


@cache
def members_of(cls: Any) -> list[Member]:
    if not hasattr(cls, "__members__"):
        raise net.Unsupported(f"Json.NET's view of {net.type_of(cls)} is not known.")
    members = [
        Member(name, attribute, _type_from(kind), dict(*options))
        for name, (attribute, kind, *options) in cls.__members__.items()
    ]
    if unknown := {option for member in members for option in member.options} - _OPTIONS:
        raise net.Unsupported(f"The [JsonProperty] option {min(unknown)} of {net.type_of(cls)} is not supported.")
    return sorted(members, key=lambda member: member.options.get("order", -1))
