-- Stops the job with a .NET exception when `failed` holds, and is `value` otherwise. Line 0 turns the check off.
CREATE FUNCTION guard(failed BOOLEAN, message STRING, value ANY, line INT) RETURNS ANY
RETURN CASE
    WHEN line > 0 AND failed THEN raise_error(concat('U-SQL line ', CAST(line AS STRING), ': ', message))
    ELSE value
END;

-- `value`, but a null stops the job with `message`.
CREATE FUNCTION required(value ANY, message STRING, line INT) RETURNS ANY
RETURN coalesce(value, usql.guard(TRUE, message, NULL, line));

-- A value that C# needs: a null stops the job.
CREATE FUNCTION not_null(value ANY, line INT DEFAULT 0) RETURNS ANY
RETURN usql.required(value, 'NullReferenceException: a value that must be there is null', line);

-- A divisor: zero stops the job.
CREATE FUNCTION divisor(value ANY, line INT DEFAULT 0) RETURNS ANY
RETURN usql.guard(value = 0, 'DivideByZeroException: the divisor is zero', value, line);

-- A value from `lowest` up to, but not including, `beyond`: any other stops the job.
CREATE FUNCTION within(value ANY, lowest ANY, beyond ANY, line INT DEFAULT 0) RETURNS ANY
RETURN usql.guard(value < lowest OR value >= beyond, 'OverflowException: the value does not fit its type', value, line);

-- The state after `step` has run until it gives null. Spark has no open loop, so this is three nested rounds of a
-- hundred, each of which is skipped once the loop has ended.
CREATE FUNCTION loop(start ANY, step FUNCTION, line INT DEFAULT 0) RETURNS ANY
RETURN usql.let(
    aggregate(sequence(1, 100), named_struct('state', start, 'going', TRUE), (a, i) -> CASE
        WHEN a.going THEN aggregate(sequence(1, 100), a, (b, j) -> CASE
            WHEN b.going THEN aggregate(sequence(1, 100), b, (c, k) -> CASE
                WHEN c.going THEN usql.let(
                    usql.let(c.state, step),
                    later -> named_struct('state', coalesce(later, c.state), 'going', later IS NOT NULL)
                )
                ELSE c
            END)
            ELSE b
        END)
        ELSE a
    END),
    ended -> usql.guard(ended.going, 'a loop has run a million times without ending', ended.state, line)
);
