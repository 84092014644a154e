// .NET's number format strings, as patterns for Spark's format_number, which is Java's DecimalFormat.
import { Obstacle } from '../../source/findings.js';
import { type Translation, quote } from '../member.js';
import { type Type, isInteger, isReal, rangeOf } from '../types.js';

const unsupported = (format: string, of: Type): Obstacle =>
  new Obstacle('not-supported', `The format "${format}" for ${of.name} has no Spark form.`);

const fraction = (places: number): string => (places > 0 ? `.${'0'.repeat(places)}` : '');

/** Java rounds halves to even, so the value is first rounded to `places` as .NET does. */
function patterned(of: Type, value: string, pattern: string, places: number): string {
  if (isInteger(of)) return `format_number(${value}, ${quote(pattern)})`;
  if (places > 17) throw new Obstacle('not-supported', 'A format with more than 17 decimals has no Spark form.');
  if (of.name === 'decimal') return `format_number(round(${value}, ${places}), ${quote(pattern)})`;
  return `usql.format_real(usql.${of.name}_to_string(${value}), ${places}, ${quote(pattern)})`;
}

function general(of: Type, value: string): Translation {
  if (isInteger(of)) return { spark: `CAST(${value} AS STRING)` };
  return isReal(of)
    ? { spark: `usql.${of.name}_to_string(${value})` }
    : { spark: `usql.format_decimal(${value})`, finding: 'decimal-text' };
}

function hexadecimal(of: Type, value: string, width: number): string {
  const [low, high] = rangeOf(of);
  const bits =
    high - low < 1n << 32n
      ? low < 0n
        ? `CAST(${value} AS BIGINT) & ${high - low}`
        : value
      : `CAST(${value} AS BIGINT)`;
  return width > 1 ? `usql.pad_left(hex(${bits}), ${width}, '0')` : `hex(${bits})`;
}

function standard(
  of: Type,
  value: string,
  letter: string,
  digits: number | undefined,
  invariant: boolean,
): Translation | undefined {
  const places = digits ?? 2;
  const grouped = `#,##0${fraction(places)}`;
  switch (letter.toUpperCase()) {
    case 'D':
      return isInteger(of) ? { spark: patterned(of, value, '0'.repeat(Math.max(1, digits ?? 1)), 0) } : undefined;
    case 'X': {
      const spark = hexadecimal(of, value, digits ?? 0);
      return isInteger(of) ? { spark: letter === 'x' ? `lower(${spark})` : spark } : undefined;
    }
    case 'F':
      return { spark: patterned(of, value, `0${fraction(places)}`, places) };
    case 'N':
      return { spark: patterned(of, value, grouped, places) };
    case 'P':
      return {
        spark: patterned(of, value, `${grouped} %`, places + 2),
        finding: invariant ? undefined : 'windows-format',
      };
    case 'C': {
      const amount = `${invariant ? "'¤'" : '$'}${grouped}`;
      return {
        spark: patterned(of, value, `${amount};(${amount})`, places),
        finding: invariant ? undefined : 'windows-format',
      };
    }
    case 'E':
      if (of.name !== 'double' && of.name !== 'int' && of.name !== 'float') return undefined;
      if ((digits ?? 6) > (of.name === 'float' ? 6 : 14)) return undefined;
      return { spark: `usql.format_exponent(${general(of, value).spark}, ${digits ?? 6}, '${letter}')` };
    case 'R':
      return isReal(of) ? { spark: `usql.format_${of.name}(${value})` } : undefined;
    case 'G':
      return digits ? undefined : general(of, value);
    default:
      return undefined;
  }
}

const TEXT = String.raw`(?:'[^']*'|"[^"]*"|\\.|[^0#.,;'"\\‰])*`;
const CUSTOM = new RegExp(`^(${TEXT})([#,]*[0,]*)(?:\\.(0*)(#*))?(${TEXT})$`);

/** Literal text for Java, where only a percent sign keeps its meaning. */
const affix = (text: string): string =>
  text
    .replace(/'([^']*)'|"([^"]*)"|\\(.)|[^%]/g, (whole, ...inner: (string | undefined)[]) =>
      [...(inner.slice(0, 3).find((part) => part !== undefined) ?? whole)]
        .map((char) => (char === "'" ? "''" : `\0${char}\0`))
        .join(''),
    )
    .replaceAll('\0\0', '')
    .replaceAll('\0', "'");

function custom(of: Type, value: string, format: string): Translation | undefined {
  const [, before = '', whole, required = '', optional = '', after = ''] = CUSTOM.exec(format) ?? [];
  const percents = (before + after).replace(/'[^']*'|"[^"]*"|\\./g, '').split('%').length - 1;
  if (whole === undefined || /^,|,$/.test(whole) || whole + required + optional === '' || percents > 1)
    return undefined;
  const zeros = whole.replace(/[#,]/g, '').length;
  const digits = whole.includes(',')
    ? '0'
        .repeat(zeros)
        .padStart(4, '#')
        .replace(/(?=...$)/, ',')
    : '0'.repeat(zeros) || '#';
  const decimals = required + optional;
  const spark = patterned(
    of,
    value,
    affix(before) + digits + (decimals && `.${decimals}`) + affix(after),
    decimals.length + 2 * percents,
  );
  if (zeros > 0) return { spark };
  // Java writes a lone zero before the point even where the pattern asks for none.
  return before === '' ? { spark: `regexp_replace(${spark}, '^(-?)0', '$1')` } : undefined;
}

export function numberFormat(of: Type, value: string, format: string, invariant: boolean): Translation {
  if (format === '') return general(of, value);
  const [, letter, digits] = /^([a-z])(\d\d?)?$/i.exec(format) ?? [];
  const translation = letter
    ? standard(of, value, letter, digits === undefined ? undefined : Number(digits), invariant)
    : custom(of, value, format);
  if (!translation) throw unsupported(format, of);
  return translation;
}
