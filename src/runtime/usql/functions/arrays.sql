-- An item by its place, from 0.
CREATE FUNCTION item_at(items ARRAY<ANY>, place INT, line INT DEFAULT 0) RETURNS ANY
RETURN usql.guard(
    place < 0 OR place >= size(items), 'IndexOutOfRangeException: there is no item at that index', get(items, place), line
);

-- Enumerable.First.
CREATE FUNCTION first(items ARRAY<ANY>, line INT DEFAULT 0) RETURNS ANY
RETURN usql.guard(size(items) = 0, 'InvalidOperationException: the sequence has no such element', get(items, 0), line);

-- Enumerable.Last.
CREATE FUNCTION last(items ARRAY<ANY>, line INT DEFAULT 0) RETURNS ANY
RETURN usql.guard(
    size(items) = 0, 'InvalidOperationException: the sequence has no such element', try_element_at(items, -1), line
);

-- The items, for Enumerable.Single: a second one stops the job.
CREATE FUNCTION at_most_one(items ARRAY<ANY>, line INT DEFAULT 0) RETURNS ARRAY<ANY>
RETURN usql.guard(size(items) > 1, 'InvalidOperationException: the sequence has more than one element', items, line);

-- Enumerable.Skip.
CREATE FUNCTION skip(items ARRAY<ANY>, amount INT) RETURNS ARRAY<ANY>
RETURN filter(items, (item, place) -> place >= amount);

-- Enumerable.Take.
CREATE FUNCTION take(items ARRAY<ANY>, amount INT) RETURNS ARRAY<ANY>
RETURN filter(items, (item, place) -> place < amount);

-- How many of the tests pass before the first that fails.
CREATE FUNCTION leading(tests ARRAY<BOOLEAN>) RETURNS INT
RETURN CAST(array_position(concat(tests, array(FALSE)), FALSE) AS INT) - 1;

-- Enumerable.Range.
CREATE FUNCTION range(start INT, amount INT, line INT DEFAULT 0) RETURNS ARRAY<INT>
RETURN usql.guard(
    amount < 0 OR start + (amount - 1L) > 2147483647,
    'ArgumentOutOfRangeException: the range does not fit',
    transform(array_repeat(start, amount), (item, place) -> item + place),
    line
);

-- Enumerable.OrderBy, given each item's key. Equal keys keep their order.
CREATE FUNCTION order_by(items ARRAY<ANY>, keys ARRAY<ANY>) RETURNS ARRAY<ANY>
RETURN usql.let(items, given -> transform(
    sort_array(transform(keys, (key, place) -> named_struct('key', key, 'place', place))),
    entry -> given[entry.place]
));

-- Enumerable.OrderByDescending, given each item's key. Equal keys keep their order.
CREATE FUNCTION order_by_descending(items ARRAY<ANY>, keys ARRAY<ANY>) RETURNS ARRAY<ANY>
RETURN reverse(usql.order_by(reverse(items), reverse(keys)));

-- Enumerable.GroupBy, given each item's key.
CREATE FUNCTION group_by(items ARRAY<ANY>, keys ARRAY<ANY>) RETURNS ARRAY<STRUCT>
RETURN usql.let(keys, given -> transform(
    array_distinct(given),
    key -> named_struct('key', key, 'items', filter(items, (item, place) -> given[place] <=> key))
));

-- A map of these entries. A key must be there, and only once.
CREATE FUNCTION to_map(entries ARRAY<STRUCT>, line INT DEFAULT 0) RETURNS MAP<ANY, ANY>
RETURN usql.guard(
    size(array_distinct(array_compact(entries.key))) != size(entries),
    'ArgumentException: a key of the map is null or repeated',
    map_from_entries(entries),
    line
);

-- The entries of a SQL.MAP, which are in the order of their keys.
CREATE FUNCTION entries(pairs MAP) RETURNS ARRAY<STRUCT>
RETURN usql.order_by(map_entries(pairs), map_keys(pairs));

-- The sum of floats or doubles, without nulls.
CREATE FUNCTION sum_doubles(items ARRAY<ANY>) RETURNS DOUBLE
RETURN aggregate(items, 0D, (total, item) -> total + coalesce(item, 0D));

-- The sum of integers or decimals, without nulls.
CREATE FUNCTION sum_decimals(items ARRAY<ANY>) RETURNS DECIMAL(38,18)
RETURN aggregate(items, CAST(0 AS DECIMAL(38,18)), (total, item) -> CAST(total + coalesce(item, 0) AS DECIMAL(38,18)));

-- Enumerable.Min of floats or doubles, which takes NaN as the smallest.
CREATE FUNCTION min_of_reals(items ARRAY<ANY>) RETURNS ANY
RETURN CASE WHEN isnan(array_max(items)) THEN array_max(items) ELSE array_min(items) END;

-- Enumerable.Max of floats or doubles, which takes NaN as the smallest.
CREATE FUNCTION max_of_reals(items ARRAY<ANY>) RETURNS ANY
RETURN coalesce(array_max(filter(items, item -> NOT isnan(item))), array_max(items));

-- The variance of some numbers: of a sample with `lost` 1, and of a population with 0.
CREATE FUNCTION variance(items ARRAY<ANY>, lost INT) RETURNS DOUBLE
RETURN usql.let(
    usql.sum_doubles(items) / size(items),
    mean -> CASE
        WHEN size(items) > lost
        THEN usql.sum_doubles(transform(items, item -> pow(item - mean, 2))) / (size(items) - lost)
    END
);

-- PERCENTILE_DISC: the first value at which the share of values so far reaches `fraction`.
CREATE FUNCTION percentile_disc(items ARRAY<ANY>, fraction DOUBLE, ascending BOOLEAN DEFAULT TRUE) RETURNS ANY
RETURN usql.let(
    sort_array(items, ascending),
    sorted -> get(filter(sorted, (item, place) -> (place + 1) / size(sorted) >= fraction), 0)
);
