// Regular expressions, addresses, and the escaping of the web.
import { type Rows, type Tables, forEach, inPython } from '../member.js';
import { all, flagged } from './forms.js';

const OPTIONS = 'RegexOptions options = default, TimeSpan matchTimeout = default';
const REPLACEMENTS = ['string replacement', 'MatchEvaluator replacement'];

const operators = (name: string, symbols: string): Rows =>
  forEach(symbols.split(' '), (symbol) => all(`operator ${symbol}(${name}? a, ${name}? b): bool`));

const HTML = inPython({
  'static HtmlEncode(string? value): string?': 'net.Web.html_encode(value)',
  'static HtmlDecode(string? value): string?': 'net.Web.html_decode(value)',
});

export const PATTERNS: Tables = {
  Regex: {
    ...all(`new(string pattern, ${OPTIONS})`, 'net.Regex(pattern, options)'),
    ...forEach(
      [
        ['IsMatch', 'is_match', 'bool'],
        ['Match', 'match', 'Match'],
        ['Matches', 'matches', 'MatchCollection'],
        ['Split', 'split', 'string[]'],
      ],
      ([name, python, result]) => ({
        ...all(
          `${name}(string input, ${name === 'Split' ? 'int count = default, ' : ''}int startat = default): ${result}`,
        ),
        ...all(
          `static ${name}(string input, string pattern, ${OPTIONS}): ${result}`,
          `net.Regex(pattern, options).${python}(input)`,
        ),
      }),
    ),
    ...forEach(REPLACEMENTS, (replacement) => ({
      ...all(`Replace(string input, ${replacement}, int count = default, int startat = default): string`),
      ...all(
        `static Replace(string input, string pattern, ${replacement}, ${OPTIONS}): string`,
        'net.Regex(pattern, options).replace(input, replacement)',
      ),
    })),
    ...all(`static Escape(string text): string; static Unescape(string text): string; Options: RegexOptions
      GetGroupNames(): string[]; GetGroupNumbers(): int[]; GroupNumberFromName(string name): int
      GroupNameFromNumber(int i): string`),
  },
  Capture: all('Value: string; Index: int; Length: int'),
  Group: all('Success: bool; Name: string; Captures: CaptureCollection'),
  Match: {
    ...all('Groups: GroupCollection; NextMatch(): Match; Result(string replacement): string'),
    ...all('static Empty: Match', 'net.Match()'),
  },
  GroupCollection: all('this[int groupnum]: Group; this[string groupname]: Group'),

  Uri: {
    ...all(
      `new(string uriString, UriKind uriKind = default)
      static TryCreate(string? uriString, UriKind uriKind, out Uri result): bool
      static IsWellFormedUriString(string? uriString, UriKind uriKind): bool`,
      flagged('python-uri'),
    ),
    ...all(
      'new(Uri baseUri, string? relativeUri); new(Uri baseUri, Uri relativeUri)',
      'net.Uri.resolve(baseUri, relativeUri)',
    ),
    ...all(`${'OriginalString Scheme UserInfo Host DnsSafeHost Authority AbsolutePath LocalPath'.replace(/\w+/g, '$&: string;')}
      Query: string; PathAndQuery: string; Fragment: string; AbsoluteUri: string; Segments: string[]; Port: int
      IsAbsoluteUri: bool; IsDefaultPort: bool; IsFile: bool; GetLeftPart(UriPartial part): string`),
    ...forEach(['Http', 'Https', 'Ftp', 'File', 'Mailto'], (scheme) =>
      all(`static UriScheme${scheme}: string`, `"${scheme.toLowerCase()}"`),
    ),
    ...operators('Uri', '== !='),
    ...inPython({
      'static EscapeDataString(string text): string': 'net.Web.escape_data_string(text)',
      'static EscapeUriString(string text): string': 'net.Web.escape_uri_string(text)',
      'static UnescapeDataString(string text): string': 'net.Web.unescape_data_string(text)',
    }),
  },
  WebUtility: { ...HTML, ...all('static UrlEncode(string? value): string?; static UrlDecode(string? value): string?') },
  HttpUtility: {
    ...HTML,
    ...all('static ParseQueryString(string query, Encoding encoding = default): NameValueCollection'),
    ...inPython({
      'static UrlEncode(string? value, Encoding e = default): string?': 'net.Web.url_encode(value, e, digits="02x")',
      'static UrlDecode(string? value, Encoding e = default): string?':
        'net.Web.url_decode(value, e, reads_units=True)',
    }),
  },
  IPAddress: {
    ...all(`new(byte[] address); new(long newAddress); static Parse(string ipString): IPAddress
    static TryParse(string? ipString, out IPAddress address): bool; GetAddressBytes(): byte[]
    AddressFamily: AddressFamily`),
    ...inPython({ 'MapToIPv4(): IPAddress': 'this.map_to_ipv4()', 'MapToIPv6(): IPAddress': 'this.map_to_ipv6()' }),
  },
  Version: {
    ...all(`new(); new(string version); new(int major, int minor, int build = default, int revision = default)
      static TryParse(string? input, out Version result): bool; Major: int; Minor: int; Build: int; Revision: int`),
    ...all('static Parse(string input): Version', 'net.Version(input)'),
    ...operators('Version', '== != < <= > >='),
  },
};
