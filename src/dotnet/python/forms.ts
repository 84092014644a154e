// What the Python forms of several types share.
import type { FindingCode } from '../../source/findings.js';
import { type Call, type PythonForm, type PythonTranslation, type Rows, SAME, forEach, inPython } from '../member.js';
import { SYSTEM_TYPES } from '../system-types.js';
import { INTEGERS, type Type } from '../types.js';

export const PROVIDER = 'IFormatProvider? provider';

/** Signatures, one to a line or apart by `;`. */
export const listed = (text: string): string[] =>
  text
    .split(/[;\n]/)
    .map((signature) => signature.trim())
    .filter(Boolean);

/** One form for all of these signatures. */
export const all = (signatures: string, form: PythonForm = SAME): Rows =>
  forEach(listed(signatures), (signature) => inPython({ [signature]: form }));

export const flagged = (finding: FindingCode, python = SAME): PythonTranslation => ({ python, finding });

const SHOWN_PLAINLY = [...INTEGERS, ...'string char double decimal bool object DateTime TimeSpan Guid'.split(' ')];

/** The items of a sequence, boxed if their text depends on their type, as that of a `float` or an enum does. */
export const shown = (call: Call, items: string): string =>
  SHOWN_PLAINLY.includes(call.typeOf('T').name) || call.typeOf('T').declared === 'class'
    ? items
    : `net.boxed(${items}, {T})`;

const isUsersTypeParameter = (of: Type): boolean =>
  !of.declared && !of.fields && of.args.length === 0 && !Object.hasOwn(SYSTEM_TYPES, of.name);

/** A form that orders values of a type parameter. `comparer` in it stands for the call's, or else for the default. */
export const ordering =
  (parameter: string, form: string) =>
  (call: Call): PythonTranslation => {
    const of = call.typeOf(parameter);
    if (call.has('comparer')) return { python: form };
    const usual =
      of.name === 'char' ? 'net.StringComparer.ordinal' : isUsersTypeParameter(of) && `net.comparer_of({${parameter}})`;
    return {
      python: form.replace(/(, )?comparer=comparer/, usual ? `$1comparer=${usual}` : '').replace('(, ', '('),
      finding: of.name === 'string' ? 'culture-order' : undefined,
    };
  };

/** What a value gives where the member of `object` could not tell its type. */
export const VALUE_ROWS = inPython({
  'GetType(): Type': 'net.get_type(net.box(this, {this}))',
  'GetHashCode(): int': 'net.hash_code(net.box(this, {this}))',
  'Equals(object? obj): bool': 'net.equals(net.box(this, {this}), obj)',
});
