// .NET's date and time format strings, as Spark's datetime patterns.
import { Obstacle } from '../../source/findings.js';
import { type Translation, quote } from '../member.js';

const ROUND_TRIP = "yyyy-MM-dd'T'HH:mm:ss.fffffffK";
const EVERY_CULTURE = {
  o: ROUND_TRIP,
  O: ROUND_TRIP,
  s: "yyyy-MM-dd'T'HH:mm:ss",
  u: "yyyy-MM-dd HH:mm:ss'Z'",
  r: "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
  R: "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
};

function standardFormats(
  d: string,
  D: string,
  t: string,
  T: string,
  m: string,
  y: string,
): Record<string, string | undefined> {
  return {
    ...EVERY_CULTURE,
    d,
    D,
    t,
    T,
    m,
    M: m,
    y,
    Y: y,
    f: `${D} ${t}`,
    F: `${D} ${T}`,
    U: `${D} ${T}`,
    g: `${d} ${t}`,
    G: `${d} ${T}`,
  };
}

const EN_US = standardFormats('M/d/yyyy', 'dddd, MMMM d, yyyy', 'h:mm tt', 'h:mm:ss tt', 'MMMM d', 'MMMM yyyy');
const INVARIANT = standardFormats('MM/dd/yyyy', 'dddd, dd MMMM yyyy', 'HH:mm', 'HH:mm:ss', 'MMMM dd', 'yyyy MMMM');

type Piece = { readonly text: string } | { readonly token: string };

function piecesOf(format: string, invariant: boolean): Piece[] {
  const custom = format.length <= 1 ? (invariant ? INVARIANT : EN_US)[format || 'G'] : format;
  if (custom === undefined) throw new Obstacle('type-mismatch', `.NET throws for the date format "${format}".`);
  return [...custom.matchAll(/'([^']*)'|"([^"]*)"|\\([^])|%|(\.?F+|K|([dfghHmMstyz])\5*)|[^]/g)].flatMap(
    ([whole, a, b, escaped, token]): Piece[] => {
      if (/^(['"\\]|\.?[fF]{8,})$/.test(whole))
        throw new Obstacle('type-mismatch', `.NET throws for the date format "${format}".`);
      return whole === '%' ? [] : token ? [{ token }] : [{ text: a ?? b ?? escaped ?? whole }];
    },
  );
}

/** Undefined for a token that Spark has no letters for. */
function letters(token: string): string | undefined {
  const [first = '', length] = [token[0], token.length];
  if (first === 'd') return length <= 2 ? token : 'E'.repeat(Math.min(length, 4));
  if (first === 'M') return token.slice(0, 4);
  if (first === 'y') return length === 1 || length > 6 ? undefined : token;
  if (first === 'f') return 'S'.repeat(length);
  if (first === 't') return length > 1 ? 'a' : undefined;
  return 'hHms'.includes(first) ? token.slice(0, 2) : undefined;
}

/** A pattern for pieces that all have letters. Two alike must not touch, or Spark would read them as one. */
const patternOf = (pieces: readonly Piece[]): string =>
  pieces
    .map((piece) =>
      'token' in piece
        ? letters(piece.token)
        : [...piece.text]
            .map((char) => (char === "'" ? "''" : /[A-Za-z[\]{}#]/.test(char) ? `\0${char}\0` : char))
            .join(''),
    )
    .join('')
    .replace(/\0((?:'')*)\0/g, '$1')
    .replaceAll('\0', "'");

export interface DateContext {
  readonly invariant?: boolean;
  /** The wall-clock time. */
  readonly value?: string;
  /** Its offset from UTC in ticks, for a DateTimeOffset. */
  readonly offset?: string;
  readonly zoned?: boolean;
}

function special(token: string, { value = 'this', offset }: DateContext): string {
  if (token.includes('F')) {
    const digits = token.replace('.', '').replaceAll('F', 'S');
    return token.startsWith('.')
      ? `regexp_replace(date_format(${value}, '.${digits}'), r'\\.?0*$', '')`
      : `regexp_replace(date_format(${value}, '${digits}'), '0+$', '')`;
  }
  if (token === 't') return `substr(date_format(${value}, 'a'), 1, 1)`;
  if (token.startsWith('y'))
    return token === 'y'
      ? `CAST(year(${value}) % 100 AS STRING)`
      : `lpad(CAST(year(${value}) AS STRING), ${token.length}, '0')`;
  if (token.startsWith('g')) return "'A.D.'";
  return `usql.format_offset(${offset ?? '0L'}, ${token === 'K' ? 3 : token.length})`;
}

export function dateFormat(format: string, context: DateContext = {}): Translation {
  const { invariant = false, value = 'this', offset, zoned } = context;
  const all = piecesOf(format, invariant);
  const pieces = all.filter((piece) => offset !== undefined || !('token' in piece) || piece.token !== 'K');
  const runs: (Piece[] | string)[] = [];
  for (const piece of pieces) {
    const run = runs.at(-1);
    const touches = Array.isArray(run) && 'token' in piece && patternOf(run).at(-1) === letters(piece.token)?.[0];
    if ('token' in piece && letters(piece.token) === undefined) runs.push(special(piece.token, context));
    else if (Array.isArray(run) && !touches) run.push(piece);
    else runs.push([piece]);
  }
  const parts = runs.map((run) => (typeof run === 'string' ? run : `date_format(${value}, ${quote(patternOf(run))})`));
  const dependsOnWindows = !invariant && /^[DfFUmMyY]$/.test(format);
  const finding = zoned && pieces.length < all.length ? 'date-kind' : dependsOnWindows ? 'windows-format' : undefined;
  return { spark: parts.length === 1 ? parts.join() : `concat(${parts.join(', ') || "''"})`, finding };
}

/** DateTime.ParseExact of the text `s`, or null where it throws. */
export function exactDateParser(format: string, invariant: boolean): string {
  const pieces = piecesOf(format, invariant);
  const tokens = pieces.flatMap((piece) => ('token' in piece ? piece.token : []));
  const has = (pattern: RegExp): boolean => tokens.some((token) => pattern.test(token));
  const isReadable = (token: string): boolean => letters(token) !== undefined && !/^(ddd|yyy$|yyyyy)/.test(token);
  const repeats =
    new Set(tokens.map((token) => (token[0]?.toLowerCase() === 'h' ? 'h' : token[0]))).size < tokens.length;
  // Without a year .NET would take today's.
  if (!tokens.every(isReadable) || !has(/^y/) || repeats || (has(/^t/) && !has(/^h/))) {
    throw new Obstacle('not-supported', `Parsing dates with the format "${format}" has no Spark form.`);
  }
  const twelveHours = has(/^h/) && !has(/^t/);
  const pattern = patternOf(twelveHours ? [...pieces, { text: ' ' }, { token: 'tt' }] : pieces);
  // Spark takes any number of digits for one letter, and fewer decimals than the pattern has.
  const shape = pieces.map((piece) => {
    if ('text' in piece) return '.'.repeat([...piece.text].length);
    return /^(MMM|t)/.test(piece.token)
      ? '[A-Za-z]+'
      : `[0-9]{${piece.token.length === 1 && piece.token !== 'f' ? '1,2' : piece.token.length}}`;
  });
  const isLenient = has(/^(.|f+)$/);
  const text = twelveHours ? "concat(s, ' AM')" : 's';
  const checked = isLenient ? `CASE WHEN rlike(s, ${quote(`^${shape.join('')}$`)}) THEN ${text} END` : text;
  const parsed = `usql.try_parse_exact(${checked}, ${quote(pattern)})`;
  return has(/^yy$/) ? `usql.before_2030(${parsed})` : parsed;
}

/** `TimeSpan.ToString(format)`. */
export function timeSpanFormat(format: string): string {
  if (['', 'c', 't', 'T'].includes(format)) return 'usql.format_span(this)';
  const units = {
    d: [864_000_000_000, 0],
    h: [36_000_000_000, 24],
    m: [600_000_000, 60],
    s: [10_000_000, 60],
  } as const;
  const parts = [...format.matchAll(/'([^']*)'|\\([^])|%|(d{1,8}|hh?|mm?|ss?|f{1,7})|[^]/g)].flatMap(
    ([whole, quoted, escaped, token]) => {
      if (whole === '%') return [];
      if (format.length === 1 || (quoted ?? escaped ?? token) === undefined)
        throw new Obstacle('not-supported', `The TimeSpan format "${format}" has no Spark form.`);
      if (token === undefined) return quote(quoted ?? escaped ?? '');
      const [ticks, limit] = units[token[0] as keyof typeof units] ?? [10 ** (7 - token.length), 10 ** token.length];
      return `format_number(abs(this DIV ${ticks})${limit ? ` % ${limit}` : ''}, '${'0'.repeat(token.length)}')`;
    },
  );
  return `concat(${parts.join(', ')})`;
}
