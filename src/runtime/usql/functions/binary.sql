-- The bytes of a byte[], as numbers.
CREATE FUNCTION from_bytes(data BINARY) RETURNS ARRAY<SMALLINT>
RETURN transform(regexp_extract_all(hex(data), '..', 0), pair -> CAST(conv(pair, 16, 10) AS SMALLINT));

-- A byte[] of these numbers.
CREATE FUNCTION to_bytes(numbers ARRAY<SMALLINT>) RETURNS BINARY
RETURN unhex(array_join(transform(numbers, number -> lpad(hex(number), 2, '0')), ''));

-- Hexadecimal digits with their bytes in the opposite order.
CREATE FUNCTION _other_endian(digits STRING) RETURNS STRING
RETURN regexp_replace(reverse(digits), '(.)(.)', '$2$1');

-- BitConverter.GetBytes of an integer.
CREATE FUNCTION integer_bytes(value ANY, width INT) RETURNS BINARY
RETURN unhex(substr(usql._other_endian(lpad(hex(CAST(value AS BIGINT)), 16, '0')), 1, width * 2));

-- BitConverter.ToInt32 and its kin, as the bits of a long.
CREATE FUNCTION integer_at(data BINARY, start INT, width INT, line INT DEFAULT 0) RETURNS BIGINT
RETURN usql.guard(
    start < 0 OR start > octet_length(data) - width,
    'ArgumentOutOfRangeException: the position is outside the bytes',
    CAST(conv(usql._other_endian(hex(substr(data, start + 1, width))), 16, -10) AS BIGINT),
    line
);

-- One byte of a byte[].
CREATE FUNCTION byte_at(data BINARY, place INT, line INT DEFAULT 0) RETURNS SMALLINT
RETURN CAST(usql.integer_at(data, place, 1, line) AS SMALLINT);

-- Encoding.ASCII.GetBytes, which writes a question mark for each UTF-16 unit that ASCII lacks.
CREATE FUNCTION ascii_bytes(text STRING) RETURNS BINARY
RETURN encode(regexp_replace(regexp_replace(text, r'[^\x00-\uFFFF]', '??'), r'[^\x00-\x7F]', '?'), 'UTF-8');

-- Convert.FromBase64String, which is stricter than Spark.
CREATE FUNCTION from_base64(text STRING, line INT DEFAULT 0) RETURNS BINARY
RETURN usql.let(regexp_replace(text, r'[ \t\r\n]', ''), bare -> usql.guard(
    length(bare) % 4 != 0 OR NOT regexp_like(bare, r'^[A-Za-z0-9+/]*={0,2}\z'),
    'FormatException: the text is not valid Base64',
    unbase64(bare),
    line
));

-- The digits of a Guid's text as those of its bytes, or back: the first three fields are little-endian.
CREATE FUNCTION swap_guid_fields(digits STRING) RETURNS STRING
RETURN regexp_replace(digits, '^(..)(..)(..)(..)(..)(..)(..)(..)', '$4$3$2$1$6$5$8$7');

-- new Guid(bytes).
CREATE FUNCTION guid_from_bytes(data BINARY, line INT DEFAULT 0) RETURNS STRING
RETURN usql.guard(
    octet_length(data) != 16,
    'ArgumentException: a Guid has 16 bytes',
    regexp_replace(usql.swap_guid_fields(lower(hex(data))), '^(.{8})(.{4})(.{4})(.{4})', '$1-$2-$3-$4-'),
    line
);
