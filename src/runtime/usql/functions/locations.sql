-- new Uri(text), for an absolute address with a host.
CREATE FUNCTION parse_uri(text STRING, line INT DEFAULT 0) RETURNS STRING
RETURN usql.guard(
    NOT regexp_like(text, r'(?i)^\s*[a-z][a-z0-9+.-]+://(?:[^/?#@]*@)?(?:[\p{L}0-9_.-]+|\[[0-9a-f:]+\])(?::[0-9]{0,5})?(?:[/?#]|\s*\z)'),
    'UriFormatException: the text is not an absolute address with a host',
    text,
    line
);

-- Part of a Uri: 1 its scheme, 2 its user, 3 its host, 4 its port, 5 its path, 6 its query and 7 its fragment.
CREATE FUNCTION uri_part(uri STRING, part INT) RETURNS STRING
RETURN regexp_extract(
    usql.trim(uri), r'(?s)^([^:]+)://(?:([^/?#@]*)@)?(\[[^\]]*\]|[^/?#:]*)(?::([0-9]*))?([^?#]*)([^#]*)(.*)', part
);

-- Uri.AbsolutePath, with its dots resolved.
CREATE FUNCTION uri_path(uri STRING) RETURNS STRING
RETURN aggregate(
    regexp_extract_all(replace(usql.uri_part(uri, 5), ' ', '%20'), '[^/]*/|[^/]+', 0),
    '/',
    (so_far, segment) -> CASE
        WHEN segment IN ('..', '../') THEN regexp_replace(so_far, r'(?<=/)[^/]*/\z', '')
        WHEN segment IN ('.', './') OR segment = '/' AND so_far = '/' THEN so_far
        ELSE concat(so_far, segment)
    END
);

-- Uri.Port, or the usual one of its scheme.
CREATE FUNCTION uri_port(uri STRING) RETURNS INT
RETURN coalesce(
    CAST(nullif(usql.uri_part(uri, 4), '') AS INT),
    element_at(map('http', 80, 'https', 443, 'ws', 80, 'wss', 443, 'ftp', 21, 'ldap', 389), lower(usql.uri_part(uri, 1))),
    -1
);

-- Uri.EscapeDataString.
CREATE FUNCTION escape_data(text STRING) RETURNS STRING
RETURN replace(replace(replace(url_encode(text), '+', '%20'), '*', '%2A'), '%7E', '~');

-- Uri.UnescapeDataString, which leaves alone what is not well-formed UTF-8.
CREATE FUNCTION unescape_data(text STRING) RETURNS STRING
RETURN array_join(
    transform(
        regexp_extract_all(
            text,
            concat(
                '(?is)%[0-7][0-9a-f]|%(?:c[2-9a-f]|d[0-9a-f])%[89ab][0-9a-f]|%e[0-9a-f](?:%[89ab][0-9a-f]){2}',
                '|%f[0-4](?:%[89ab][0-9a-f]){3}|%|[^%]+'
            ),
            0
        ),
        piece -> CASE
            WHEN startswith(piece, '%') AND piece != '%' THEN decode(unhex(replace(piece, '%', '')), 'UTF-8')
            ELSE piece
        END
    ),
    ''
);

-- Path.GetFileName, as on Windows.
CREATE FUNCTION file_name(path STRING, line INT DEFAULT 0) RETURNS STRING
RETURN usql.guard(
    regexp_like(path, r'["<>|\x00-\x1F]'),
    'ArgumentException: the path holds a character that Windows does not allow',
    regexp_extract(path, r'[^\\/:]*\z', 0),
    line
);

-- Path.Combine, as on Windows.
CREATE FUNCTION combine_paths(head STRING, tail STRING) RETURNS STRING
RETURN CASE
    WHEN regexp_like(tail, r'^(?:[\\/]|.:)') THEN tail
    WHEN tail = '' OR regexp_like(head, r'(?:^|[\\/:])\z') THEN concat(head, tail)
    ELSE concat(head, '\\', tail)
END;

-- Path.GetDirectoryName, as on Windows: with backslashes, and null for a root.
CREATE FUNCTION directory_name(path STRING, line INT DEFAULT 0) RETURNS STRING
RETURN usql.guard(
    path = '' OR regexp_like(path, r'["<>|\x00-\x1F]'),
    'ArgumentException: the path is empty, or holds a character that Windows does not allow',
    usql.let(regexp_replace(replace(path, '/', '\\'), r'(?<=.\\)\\+', ''), tidy -> CASE
        WHEN NOT regexp_like(tidy, r'^(?:\\\\[^\\]*(?:\\[^\\]*)?|(?:.:)?\\?)\z')
        THEN regexp_replace(tidy, r'(?s)^(\\\\[^\\]*\\[^\\]*|(?:.:)?\\?)(?:(.*)\\)?[^\\]*\z', '$1$2')
    END),
    line
);

-- Uri.EscapeUriString, which leaves the characters that give an address its shape.
CREATE FUNCTION escape_uri(text STRING) RETURNS STRING
RETURN array_join(
    transform(
        regexp_extract_all(text, '(?s).', 0),
        one -> CASE WHEN contains(';/?:@&=+$,#[]!\'()*', one) THEN one ELSE usql.escape_data(one) END
    ),
    ''
);
