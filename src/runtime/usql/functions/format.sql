-- The upper 26 bits of a double, so that products of halves are exact.
CREATE FUNCTION _upper_half(number DOUBLE) RETURNS DOUBLE
RETURN 134217729D * number - (134217729D * number - number);

-- What rounding drops from `a * b`, by Dekker's method.
CREATE FUNCTION _product_error(a DOUBLE, b DOUBLE) RETURNS DOUBLE
RETURN usql.let(
    array(usql._upper_half(a), usql._upper_half(b)),
    halves -> halves[0] * halves[1] - a * b + halves[0] * (b - halves[1]) + (a - halves[0]) * halves[1]
        + (a - halves[0]) * (b - halves[1])
);

-- `magnitude` times 10 to the `places`, rounded to an integer. Spark knows a double's digits only as far as they tell it
-- from its neighbours, and .NET prints more. So this multiplies in pairs of doubles, by factors that are exact (powers
-- of 5 up to the 22nd) or whose error is known (0.2).
CREATE FUNCTION _scaled_integer(magnitude DOUBLE, places INT) RETURNS BIGINT
RETURN aggregate(
    CASE
        WHEN places < 0 THEN array_repeat(0.2D, -places)
        ELSE concat(array_repeat(2384185791015625D, CAST(places DIV 22 AS INT)), array(pow(5D, places % 22)))
    END,
    array(magnitude * pow(2D, places), 0D),
    (pair, factor) -> array(
        pair[0] * factor,
        pair[1] * factor + usql._product_error(pair[0], factor)
            + CASE WHEN factor < 1D THEN pair[0] * -1.1102230246251566E-17D ELSE 0D END
    ),
    pair -> floor(pair[0]) + floor(pair[0] - floor(pair[0]) + pair[1] + 0.5D)
);

-- The power of ten of a number's first digit. log10 alone rounds up just below a power of ten.
CREATE FUNCTION _decimal_exponent(magnitude DOUBLE) RETURNS INT
RETURN CAST(substring_index(format_string('%.17e', magnitude), 'e', -1) AS INT);

-- .NET's "G" layout for `digits` (no trailing zeros) of which `whole` stand before the point.
CREATE FUNCTION _general_layout(digits STRING, whole INT, most_digits INT) RETURNS STRING
RETURN CASE
    WHEN whole > most_digits OR whole < -3
    THEN concat(regexp_replace(digits, '^(.)(?=.)', '$1.'), format_string('E%+03d', whole - 1))
    WHEN whole <= 0 THEN concat('0.', repeat('0', -whole), digits)
    WHEN whole >= length(digits) THEN rpad(digits, whole, '0')
    ELSE concat(substr(digits, 1, whole), '.', substr(digits, whole + 1))
END;

-- ToString("G" + most_digits) of a finite number other than zero.
CREATE FUNCTION _general_format(number DOUBLE, most_digits INT) RETURNS STRING
RETURN usql.let(
    most_digits - 1 - usql._decimal_exponent(abs(number)),
    places -> usql.let(
        CAST(usql._scaled_integer(abs(number), places) AS STRING),
        digits -> concat(
            CASE WHEN number < 0D THEN '-' ELSE '' END,
            usql._general_layout(regexp_replace(digits, '0+$', ''), length(digits) - places, most_digits)
        )
    )
);

-- The text of a float or double where Spark's own is .NET's too, with at most `most_digits` digits; else null.
CREATE FUNCTION _short_format(number ANY, most_digits INT) RETURNS STRING
RETURN CASE
    WHEN number = rint(number) AND abs(number) < pow(10D, most_digits) THEN CAST(CAST(number AS BIGINT) AS STRING)
    WHEN abs(number) >= 0.001D AND abs(number) < 1E7D AND length(CAST(abs(number) AS STRING)) <= most_digits + 1
        OR abs(number) > 1.7976931348623157E308D
    THEN CAST(number AS STRING)
END;

-- double.ToString("R"), which the outputters use: 15 digits if they read back as the same number, else 17.
CREATE FUNCTION format_double(value DOUBLE) RETURNS STRING
RETURN coalesce(
    usql._short_format(value, 15),
    aggregate(
        array(15, 17),
        CAST(NULL AS STRING),
        (shorter, digits) -> CASE
            WHEN value IS NULL OR CAST(shorter AS DOUBLE) = value THEN shorter
            ELSE usql._general_format(value, digits)
        END
    )
);

-- float.ToString("R"), which the outputters use: 7 digits if they read back as the same number, else 9.
CREATE FUNCTION format_float(value FLOAT) RETURNS STRING
RETURN coalesce(
    usql._short_format(value, 7),
    aggregate(
        array(7, 9),
        CAST(NULL AS STRING),
        (shorter, digits) -> CASE
            WHEN value IS NULL OR CAST(CAST(shorter AS DOUBLE) AS FLOAT) = value THEN shorter
            ELSE usql._general_format(CAST(value AS DOUBLE), digits)
        END
    )
);

-- double.ToString(): 15 digits.
CREATE FUNCTION double_to_string(value DOUBLE) RETURNS STRING
RETURN coalesce(usql._short_format(value, 15), CASE WHEN value IS NOT NULL THEN usql._general_format(value, 15) END);

-- float.ToString(): 7 digits.
CREATE FUNCTION float_to_string(value FLOAT) RETURNS STRING
RETURN coalesce(
    usql._short_format(value, 7),
    CASE WHEN value IS NOT NULL THEN usql._general_format(CAST(value AS DOUBLE), 7) END
);

-- A decimal without trailing zeros. Spark would print one below 0.000001 with an exponent, so that is printed plus one.
CREATE FUNCTION format_decimal(value ANY) RETURNS STRING
RETURN regexp_replace(
    CASE
        WHEN abs(value) < 0.000001BD
        THEN concat(
            CASE WHEN value < 0 THEN '-0' ELSE '0' END,
            substr(CAST(CAST(abs(value) AS DECIMAL(29,28)) + 1BD AS STRING), 2)
        )
        ELSE CAST(value AS STRING)
    END,
    r'\.0*\z|(\.[0-9]*[1-9])0+\z',
    '$1'
);
