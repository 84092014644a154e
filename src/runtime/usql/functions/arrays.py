"""Generated from arrays.sql by `npm run generate`. Do not edit."""

from __future__ import annotations

from pyspark.sql import Column
from pyspark.sql import functions as F

from ..columns import Operand, guard, let, native


def item_at(items: Operand, place: Operand, line: int = 0) -> Column:
    """An item by its place, from 0."""
    return native(
        lambda items, place: guard(
            (place < 0) | (place >= F.size(items)),
            "IndexOutOfRangeException: there is no item at that index",
            F.get(items, place),
            line,
        ),
        items,
        place,
        reused=[0, 1],
    )


def first(items: Operand, line: int = 0) -> Column:
    """Enumerable.First."""
    return native(
        lambda items: guard(
            F.size(items) == 0, "InvalidOperationException: the sequence has no such element", F.get(items, 0), line
        ),
        items,
        reused=[0],
    )


def last(items: Operand, line: int = 0) -> Column:
    """Enumerable.Last."""
    return native(
        lambda items: guard(
            F.size(items) == 0,
            "InvalidOperationException: the sequence has no such element",
            F.try_element_at(items, F.lit(-1)),
            line,
        ),
        items,
        reused=[0],
    )


def at_most_one(items: Operand, line: int = 0) -> Column:
    """The items, for Enumerable.Single: a second one stops the job."""
    return native(
        lambda items: guard(
            F.size(items) > 1, "InvalidOperationException: the sequence has more than one element", items, line
        ),
        items,
        reused=[0],
    )


def skip(items: Operand, amount: Operand) -> Column:
    """Enumerable.Skip."""
    return native(lambda items, amount: F.filter(items, lambda item, place: place >= amount), items, amount)


def take(items: Operand, amount: Operand) -> Column:
    """Enumerable.Take."""
    return native(lambda items, amount: F.filter(items, lambda item, place: place < amount), items, amount)


def leading(tests: Operand) -> Column:
    """How many of the tests pass before the first that fails."""
    return native(lambda tests: F.array_position(F.concat(tests, F.array(F.lit(False))), False).cast("int") - 1, tests)


def range(start: Operand, amount: Operand, line: int = 0) -> Column:
    """Enumerable.Range."""
    return native(
        lambda start, amount: guard(
            (amount < 0) | (start + (amount - F.lit(1).cast("bigint")) > 2147483647),
            "ArgumentOutOfRangeException: the range does not fit",
            F.transform(F.array_repeat(start, amount), lambda item, place: item + place),
            line,
        ),
        start,
        amount,
        reused=[0, 1],
    )


def order_by(items: Operand, keys: Operand) -> Column:
    """Enumerable.OrderBy, given each item's key. Equal keys keep their order."""
    return native(
        lambda items, keys: let(
            items,
            lambda given: F.transform(
                F.sort_array(F.transform(keys, lambda key, place: F.struct(key.alias("key"), place.alias("place")))),
                lambda entry: given[entry["place"]],
            ),
        ),
        items,
        keys,
    )


def order_by_descending(items: Operand, keys: Operand) -> Column:
    """Enumerable.OrderByDescending, given each item's key. Equal keys keep their order."""
    return native(lambda items, keys: F.reverse(order_by(F.reverse(items), F.reverse(keys))), items, keys)


def group_by(items: Operand, keys: Operand) -> Column:
    """Enumerable.GroupBy, given each item's key."""
    return native(
        lambda items, keys: let(
            keys,
            lambda given: F.transform(
                F.array_distinct(given),
                lambda key: F.struct(
                    key.alias("key"), F.filter(items, lambda item, place: given[place].eqNullSafe(key)).alias("items")
                ),
            ),
        ),
        items,
        keys,
    )


def to_map(entries: Operand, line: int = 0) -> Column:
    """A map of these entries. A key must be there, and only once."""
    return native(
        lambda entries: guard(
            F.size(F.array_distinct(F.array_compact(entries["key"]))) != F.size(entries),
            "ArgumentException: a key of the map is null or repeated",
            F.map_from_entries(entries),
            line,
        ),
        entries,
        reused=[0],
    )


def entries(pairs: Operand) -> Column:
    """The entries of a SQL.MAP, which are in the order of their keys."""
    return native(lambda pairs: order_by(F.map_entries(pairs), F.map_keys(pairs)), pairs, reused=[0])


def sum_doubles(items: Operand) -> Column:
    """The sum of floats or doubles, without nulls."""
    return native(
        lambda items: F.aggregate(items, F.lit(0.0), lambda total, item: total + F.coalesce(item, F.lit(0.0))), items
    )


def sum_decimals(items: Operand) -> Column:
    """The sum of integers or decimals, without nulls."""
    return native(
        lambda items: F.aggregate(
            items,
            F.lit(0).cast("decimal(38,18)"),
            lambda total, item: (total + F.coalesce(item, F.lit(0))).cast("decimal(38,18)"),
        ),
        items,
    )


def min_of_reals(items: Operand) -> Column:
    """Enumerable.Min of floats or doubles, which takes NaN as the smallest."""
    return native(
        lambda items: F.when(F.isnan(F.array_max(items)), F.array_max(items)).otherwise(F.array_min(items)),
        items,
        reused=[0],
    )


def max_of_reals(items: Operand) -> Column:
    """Enumerable.Max of floats or doubles, which takes NaN as the smallest."""
    return native(
        lambda items: F.coalesce(F.array_max(F.filter(items, lambda item: ~F.isnan(item))), F.array_max(items)),
        items,
        reused=[0],
    )


def variance(items: Operand, lost: Operand) -> Column:
    """The variance of some numbers: of a sample with `lost` 1, and of a population with 0."""
    return native(
        lambda items, lost: let(
            sum_doubles(items) / F.size(items),
            lambda mean: F.when(
                F.size(items) > lost,
                sum_doubles(F.transform(items, lambda item: F.pow(item - mean, F.lit(2)))) / (F.size(items) - lost),
            ),
        ),
        items,
        lost,
        reused=[0, 1],
    )


def percentile_disc(items: Operand, fraction: Operand, ascending: Operand = True) -> Column:
    """PERCENTILE_DISC: the first value at which the share of values so far reaches `fraction`."""
    return native(
        lambda items, fraction, ascending: let(
            F.call_function("sort_array", items, ascending),
            lambda sorted: F.get(F.filter(sorted, lambda item, place: (place + 1) / F.size(sorted) >= fraction), 0),
        ),
        items,
        fraction,
        ascending,
    )
