-- Division of longs, which drops the fraction.
CREATE FUNCTION div_long(a BIGINT, b BIGINT, line INT DEFAULT 0) RETURNS BIGINT
RETURN usql.guard(
    b = -1 AND a = -9223372036854775807L - 1,
    'OverflowException: the quotient does not fit its type',
    a DIV usql.divisor(b, line),
    line
);

-- Division of ints, which drops the fraction.
CREATE FUNCTION div(a INT, b INT, line INT DEFAULT 0) RETURNS INT
RETURN usql.guard(
    b = -1 AND a = -2147483648,
    'OverflowException: the quotient does not fit its type',
    CAST(a DIV usql.divisor(b, line) AS INT),
    line
);

-- The sum of two longs, which must fit.
CREATE FUNCTION checked_add(a BIGINT, b BIGINT, line INT DEFAULT 0) RETURNS BIGINT
RETURN usql.guard(((a ^ (a + b)) & (b ^ (a + b))) < 0, 'OverflowException: the sum does not fit its type', a + b, line);

-- The difference of two longs, which must fit.
CREATE FUNCTION checked_subtract(a BIGINT, b BIGINT, line INT DEFAULT 0) RETURNS BIGINT
RETURN usql.guard(((a ^ b) & (a ^ (a - b))) < 0, 'OverflowException: the difference does not fit its type', a - b, line);

-- Math.Abs of an int, which has no answer for the lowest one.
CREATE FUNCTION abs_int(value INT, line INT DEFAULT 0) RETURNS INT
RETURN usql.guard(value = -2147483648, 'OverflowException: the lowest int has no absolute value', abs(value), line);

-- Math.Abs of a long, which has no answer for the lowest one.
CREATE FUNCTION abs_long(value BIGINT, line INT DEFAULT 0) RETURNS BIGINT
RETURN usql.guard(abs(value) < 0, 'OverflowException: the lowest long has no absolute value', abs(value), line);

-- A whole number of any type as an int, which it must fit.
CREATE FUNCTION checked_int(value ANY, line INT DEFAULT 0) RETURNS INT
RETURN CAST(usql.within(value, -2147483648, 2147483648L, line) AS INT);

-- A whole number of any type as a long, which it must fit.
CREATE FUNCTION checked_long(value ANY, line INT DEFAULT 0) RETURNS BIGINT
RETURN CAST(usql.within(value, -9223372036854775808BD, 9223372036854775808BD, line) AS BIGINT);

-- Math.Truncate of a decimal.
CREATE FUNCTION truncate_decimal(value ANY) RETURNS DECIMAL(20,0)
RETURN CAST(value - value % 1 AS DECIMAL(20,0));

-- The low 32 bits, without a sign.
CREATE FUNCTION to_uint(value ANY) RETURNS BIGINT
RETURN value & 4294967295L;

-- The 64 bits of a long, without a sign.
CREATE FUNCTION to_ulong(value BIGINT) RETURNS DECIMAL(20,0)
RETURN CAST(pmod(CAST(value AS DECIMAL(21,0)), 18446744073709551616BD) AS DECIMAL(20,0));

-- Division of doubles, which gives an infinity or NaN for zero.
CREATE FUNCTION divide_double(a DOUBLE, b DOUBLE) RETURNS DOUBLE
RETURN CASE WHEN b = 0 THEN a * pow(b, -1) ELSE a / b END;

-- The remainder of doubles, which is NaN for zero.
CREATE FUNCTION remainder(a DOUBLE, b DOUBLE) RETURNS DOUBLE
RETURN CASE WHEN b = 0 THEN a * CAST('NaN' AS DOUBLE) ELSE a % b END;

-- Null for NaN. Both come first in .NET's sort order.
CREATE FUNCTION unless_nan(value ANY) RETURNS ANY
RETURN CASE WHEN NOT isnan(value) THEN value END;

-- Math.Min of floats or doubles, which is NaN if either is.
CREATE FUNCTION min(a ANY, b ANY) RETURNS ANY
RETURN CASE WHEN a < b AND NOT isnan(b) OR isnan(a) THEN a ELSE b END;

-- Math.Floor of a double, which stays a double.
CREATE FUNCTION floor(value DOUBLE) RETURNS DOUBLE
RETURN CASE WHEN rint(value) > value THEN rint(value) - 1 ELSE rint(value) END;

-- Math.Ceiling of a double, which stays a double.
CREATE FUNCTION ceiling(value DOUBLE) RETURNS DOUBLE
RETURN -usql.floor(-value);

-- Math.Truncate of a double.
CREATE FUNCTION truncate(value DOUBLE) RETURNS DOUBLE
RETURN signum(value) * usql.floor(abs(value));

-- Math.Round with MidpointRounding.AwayFromZero.
CREATE FUNCTION round_away(value DOUBLE) RETURNS DOUBLE
RETURN CASE WHEN abs(value % 1) = 0.5D THEN value + signum(value) / 2 ELSE rint(value) END;

-- What Math.Round makes of a value that it has scaled and rounded.
CREATE FUNCTION _unscaled(value DOUBLE, rounded DOUBLE, digits INT, line INT) RETURNS DOUBLE
RETURN usql.guard(
    digits < 0 OR digits > 15,
    'ArgumentOutOfRangeException: a double is rounded to between 0 and 15 digits',
    CASE WHEN abs(value) < 1e16 THEN rounded / pow(10, digits) ELSE value END,
    line
);

-- Math.Round(value, digits), which scales in binary and sends halves to the even neighbour.
CREATE FUNCTION round_to(value DOUBLE, digits INT, line INT DEFAULT 0) RETURNS DOUBLE
RETURN usql._unscaled(value, rint(value * pow(10, digits)), digits, line);

-- Math.Round(value, digits, MidpointRounding.AwayFromZero).
CREATE FUNCTION round_away_to(value DOUBLE, digits INT, line INT DEFAULT 0) RETURNS DOUBLE
RETURN usql._unscaled(value, usql.round_away(value * pow(10, digits)), digits, line);

-- A logarithm, with IEEE's answers where Spark's is null.
CREATE FUNCTION _logarithm(value DOUBLE, answer DOUBLE) RETURNS DOUBLE
RETURN CASE WHEN value = 0 THEN CAST('-Infinity' AS DOUBLE) WHEN value < 0 THEN CAST('NaN' AS DOUBLE) ELSE answer END;

-- Math.Log.
CREATE FUNCTION log(value DOUBLE) RETURNS DOUBLE
RETURN usql._logarithm(value, ln(value));

-- Math.Log10.
CREATE FUNCTION log10(value DOUBLE) RETURNS DOUBLE
RETURN usql._logarithm(value, log10(value));

-- Math.Log(value, base).
CREATE FUNCTION log_base(value DOUBLE, base DOUBLE) RETURNS DOUBLE
RETURN CASE
    WHEN base = 1 OR value != 1 AND (base = 0 OR base = CAST('Infinity' AS DOUBLE)) THEN CAST('NaN' AS DOUBLE)
    ELSE usql.log(value) / usql.log(base)
END;

-- (int) of a double. What does not fit becomes int.MinValue, as on the processors that U-SQL ran on.
CREATE FUNCTION double_to_int(value DOUBLE) RETURNS INT
RETURN CASE WHEN value >= 2147483648D THEN -2147483648 ELSE CAST(value AS INT) END;

-- (long) of a double. What does not fit becomes long.MinValue.
CREATE FUNCTION double_to_long(value DOUBLE) RETURNS BIGINT
RETURN CASE WHEN value >= 9223372036854775808D THEN -9223372036854775807L - 1 ELSE CAST(value AS BIGINT) END;

-- (ulong) of a double. NaN takes the first branch, and so gives 0 as in .NET.
CREATE FUNCTION double_to_ulong(value DOUBLE) RETURNS DECIMAL(20,0)
RETURN usql.to_ulong(CASE
    WHEN value >= 9223372036854775808D
    THEN usql.double_to_long(value - 9223372036854775808D) + 9223372036854775807L + 1
    ELSE usql.double_to_long(value)
END);

-- A decimal result, which is null in Spark when it does not fit.
CREATE FUNCTION _fitted(result ANY, has_operands BOOLEAN, line INT) RETURNS DECIMAL(38,18)
RETURN coalesce(
    CAST(result AS DECIMAL(38,18)),
    usql.guard(has_operands, 'OverflowException: a decimal has more than 20 digits before the point', NULL, line)
);

-- The part of a decimal after the point.
CREATE FUNCTION _fraction(value ANY) RETURNS DECIMAL(18,18)
RETURN CAST(value % 1 AS DECIMAL(18,18));

-- The product of two decimals, to 18 places. Spark's own product has no room for both ends, so this one is made in parts.
CREATE FUNCTION multiply(a ANY, b ANY) RETURNS DECIMAL(38,18)
RETURN CAST(a AS DECIMAL(38,18)) * usql.truncate_decimal(b)
    + usql.truncate_decimal(a) * usql._fraction(b)
    + CAST(usql._fraction(a) * usql._fraction(b) AS DECIMAL(38,18));

-- The quotient of two decimals, to 18 places.
CREATE FUNCTION divide(a ANY, b ANY, line INT DEFAULT 0) RETURNS DECIMAL(38,18)
RETURN CAST(a AS DECIMAL(38,18)) / CAST(usql.divisor(b, line) AS DECIMAL(38,18));

-- (decimal) of a double, which keeps 15 digits.
CREATE FUNCTION double_to_decimal(value DOUBLE, line INT DEFAULT 0) RETURNS DECIMAL(38,18)
RETURN usql._fitted(usql.double_to_string(value), value IS NOT NULL, line);

-- (decimal) of a float, which keeps 7 digits.
CREATE FUNCTION float_to_decimal(value FLOAT, line INT DEFAULT 0) RETURNS DECIMAL(38,18)
RETURN usql._fitted(usql.float_to_string(value), value IS NOT NULL, line);
