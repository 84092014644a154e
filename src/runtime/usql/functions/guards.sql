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
