// A Uri is its text. Paths are Windows paths, with either slash.
import type { Definition, Tables } from '../member.js';

const part = (spark: string): Definition => ({ spark, finding: 'uri-form' });

export const LOCATIONS: Tables = {
  Uri: {
    'new(string uriString)': 'usql.parse_uri(uriString, line)',
    'OriginalString: string': 'this',
    'Scheme: string': 'lower(usql.uri_part(this, 1))',
    'UserInfo: string': part('usql.uri_part(this, 2)'),
    'Host: string': part('lower(usql.uri_part(this, 3))'),
    'Port: int': 'usql.uri_port(this)',
    'AbsolutePath: string': part('usql.uri_path(this)'),
    'LocalPath: string': part('usql.unescape_data(usql.uri_path(this))'),
    'Query: string': part('usql.uri_part(this, 6)'),
    'PathAndQuery: string': part('concat(usql.uri_path(this), usql.uri_part(this, 6))'),
    'Fragment: string': part('usql.uri_part(this, 7)'),
    'Segments: string[]': part("regexp_extract_all(usql.uri_path(this), '[^/]*/|[^/]+', 0)"),
    'static EscapeDataString(string stringToEscape): string': 'usql.escape_data(stringToEscape)',
    'static EscapeUriString(string stringToEscape): string': 'usql.escape_uri(stringToEscape)',
    'static UnescapeDataString(string stringToUnescape): string': 'usql.unescape_data(stringToUnescape)',
  },
  WebUtility: {
    'static UrlDecode(string? encodedValue): string?': (call) => ({
      spark: "usql.unescape_data(replace(encodedValue, '+', ' '))",
      type: call.typeOf('encodedValue'),
    }),
  },
  Path: {
    'static GetFileName(string? path): string?': (call) => ({
      spark: 'usql.file_name(path, line)',
      type: call.typeOf('path'),
    }),
    'static GetFileNameWithoutExtension(string? path): string?': (call) => ({
      spark: "regexp_replace(usql.file_name(path, line), r'\\.[^.]*\\z', '')",
      type: call.typeOf('path'),
    }),
    'static GetExtension(string? path): string?': (call) => ({
      spark: "regexp_extract(usql.file_name(path, line), r'\\.[^.]+\\z', 0)",
      type: call.typeOf('path'),
    }),
    'static GetDirectoryName(string? path): string?': 'usql.directory_name(path, line)',
    'static HasExtension(string? path): bool': "coalesce(rlike(usql.file_name(path, line), r'\\.[^.]+\\z'), FALSE)",
    'static Combine(string path1, string path2): string': 'usql.combine_paths(path1, path2)',
    'static Combine(string path1, string path2, string path3): string':
      'usql.combine_paths(usql.combine_paths(path1, path2), path3)',
  },
};
