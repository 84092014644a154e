/** The fixed texts of a path, between which anything may stand. A plain path has one. */
export type PathPattern = readonly string[];

const ORIGIN = /^(?:[a-z][\w+.-]+:\/\/[^/]*|[a-z]:(?=\/|$)|\/\/[^/]+)/;
const PLACEHOLDERS = /(?:\{[^{}]*\})+/;
/** Stand in a pattern's characters for the unknown rest of one name, and for an unknown folder. */
const [IN_NAME, ANY_FOLDER] = ['\0', '\u0001'];

/**
 * A footprint's path as the data root sees it: without its account or drive.
 * Undefined if too little is known to tell one file from another, as in `{*}/{*}.csv`.
 */
export function pathPattern(path: string): PathPattern | undefined {
  const slashed = path.toLowerCase().replaceAll('\\', '/').replaceAll('%20', ' ').replace(ORIGIN, '');
  const rooted = slashed.startsWith('{') ? slashed : `/${slashed}`;
  const pieces = rooted.replace(/\/(?:\.?\/)+/g, '/').split(PLACEHOLDERS);
  const stem = pieces.join('*').replace(/(?:\.\w+)+$/, '');
  return pieces[0] !== '' || /[\p{L}\p{N}]/u.test(stem) ? pieces : undefined;
}

/** Whether some path fits both. An unknown start may be any folder; a later unknown stays within one name. */
export function overlap(a: PathPattern, b: PathPattern): boolean {
  const [startA = '', startB = '', endA = '', endB = ''] = [a[0], b[0], a.at(-1), b.at(-1)];
  if (!startA.startsWith(startB) && !startB.startsWith(startA)) return false;
  if (!endA.endsWith(endB) && !endB.endsWith(endA)) return false;

  const [left, right] = [spell(a), spell(b)];
  const isGap = (mark?: string): boolean => mark === IN_NAME || mark === ANY_FOLDER;
  const takes = (gap?: string, mark?: string): boolean => gap === ANY_FOLDER || (gap === IN_NAME && mark !== '/');
  // `row[j]` says whether the first `i` characters of one can spell the same as the first `j` of the other.
  let above: boolean[] = [];
  for (let i = 0; i <= left.length; i++) {
    const row: boolean[] = [];
    for (let j = 0; j <= right.length; j++) {
      row[j] = Boolean(
        i + j === 0 ||
        (above[j] && (isGap(left[i - 1]) || takes(right[j], left[i - 1]))) ||
        (row[j - 1] && (isGap(right[j - 1]) || takes(left[i], right[j - 1]))) ||
        (above[j - 1] && left[i - 1] === right[j - 1]),
      );
    }
    above = row;
  }
  return above[right.length] === true;
}

function spell(pattern: PathPattern): string {
  const text = pattern.join(IN_NAME);
  return pattern[0] === '' ? ANY_FOLDER + text.slice(1) : text;
}
