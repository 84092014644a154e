-- A regular expression for a text as it stands.
CREATE FUNCTION _literally(text STRING) RETURNS STRING
RETURN regexp_replace(text, r'[^\p{L}\p{N}]', r'\\$0');

-- A regular expression for any of the separators of string.Split, or for white space where there are none.
CREATE FUNCTION any_of(separators ARRAY<STRING>) RETURNS STRING
RETURN coalesce(
    nullif(array_join(transform(array_remove(separators, ''), one -> usql._literally(one)), '|'), ''), r'(?U)\s'
);

-- U-SQL's LIKE, for a pattern that is only known when the job runs.
CREATE FUNCTION like(text STRING, pattern STRING) RETURNS BOOLEAN
RETURN regexp_like(text, concat(r'(?s)\A', array_join(transform(
    regexp_extract_all(pattern, r'(?s)\[\^?[^\]]+\]|.', 0),
    part -> CASE
        WHEN part = '%' THEN '.*'
        WHEN part = '_' THEN '.'
        WHEN length(part) > 1 THEN regexp_replace(part, r'(?<=.)[\\\[&]', r'\\$0')
        ELSE usql._literally(part)
    END
), ''), r'\z'));

-- Regex.Escape.
CREATE FUNCTION regex_escape(text STRING) RETURNS STRING
RETURN replace(replace(replace(replace(
    regexp_replace(text, r'[\\*+?|{\[()^$.# ]', r'\\$0'), '\t', r'\t'), '\n', r'\n'), '\r', r'\r'), '\u000C', r'\f'
);

-- Regex.Split. Each match gives way to a mark that no text holds, U+FFFF, and then to `kept`: its groups, each with
-- that mark after it.
CREATE FUNCTION regex_split(text STRING, pattern STRING, kept STRING) RETURNS ARRAY<STRING>
RETURN split(regexp_replace(text, pattern, concat('\uFFFF', kept)), '\uFFFF');

-- Regex.Matches: for each match, the texts of its groups. `groups` lists them with U+FFFE between.
CREATE FUNCTION regex_matches(text STRING, pattern STRING, groups STRING) RETURNS ARRAY<ARRAY<STRING>>
RETURN transform(
    filter(usql.regex_split(text, pattern, concat(groups, '\uFFFF')), (piece, place) -> place % 2 = 1),
    piece -> split(piece, '\uFFFE')
);

-- The pieces between matches, with the replacements of the matches between them.
CREATE FUNCTION interleave(pieces ARRAY<STRING>, replacements ARRAY<STRING>) RETURNS STRING
RETURN array_join(zip_with(pieces, replacements, (piece, replacement) -> concat_ws('', piece, replacement)), '');

-- Regex.Replace of the first `most` matches, or of all for -1.
CREATE FUNCTION regex_replace_first(text STRING, pattern STRING, replacement STRING, most INT) RETURNS STRING
RETURN usql.interleave(
    usql.regex_split(text, pattern, ''),
    transform(
        usql.regex_matches(text, pattern, concat(replacement, '\uFFFE$0')),
        (both_texts, place) -> CASE WHEN place < most OR most = -1 THEN both_texts[0] ELSE both_texts[1] END
    )
);

-- Match.Index, which is 0 where nothing matches.
CREATE FUNCTION regex_index(text STRING, pattern STRING) RETURNS INT
RETURN CASE WHEN regexp_like(text, pattern) THEN usql.length(usql.regex_split(text, pattern, '')[0]) ELSE 0 END;
