// Every table of the class library, and their rows by owner.
import { type LibraryTypes, type Member, type Tables, constant, forEach, parseMember, parseType } from './member.js';
import { BYTES } from './members/bytes.js';
import { CHARS } from './members/chars.js';
import { CONVERSIONS } from './members/conversions.js';
import { DATES } from './members/dates.js';
import { JOB } from './members/job.js';
import { LOCATIONS } from './members/locations.js';
import { MAPS } from './members/maps.js';
import { MATH } from './members/math.js';
import { REGEX } from './members/regex.js';
import { SEQUENCES } from './members/sequences.js';
import { STRINGS } from './members/strings.js';
import { TIME_SPANS } from './members/time-spans.js';
import { ZONES } from './members/zones.js';
import { JSON_ROWS, JSON_TYPES } from './members/json.js';
import { OPERATOR_ROWS, OPERATOR_TYPES } from './members/operators.js';
import { SAMPLE_FORMAT_ROWS, SAMPLE_FORMAT_TYPES } from './members/sample-formats.js';
import { XML_ROWS, XML_TYPES } from './members/xml.js';
import { PYTHON_TABLES } from './python/index.js';
import { SYSTEM_TYPES } from './system-types.js';
import { type Constant, isEnum, type } from './types.js';

export const LIBRARY_TYPES: LibraryTypes = {
  ...SYSTEM_TYPES,
  ...JSON_TYPES,
  ...XML_TYPES,
  ...SAMPLE_FORMAT_TYPES,
  ...OPERATOR_TYPES,
};

/** `None`, `True` and `False` are the only keywords of Python that are spelt as .NET spells a name. */
export const enumAttribute = (name: string): string => (/^(None|True|False)$/.test(name) ? `${name}_` : name);

const ENUM_VALUES: Tables = Object.fromEntries(
  Object.entries(LIBRARY_TYPES)
    .filter(([, { kind }]) => kind === 'enum')
    .map(([name, { python, values = {} }]) => [
      name,
      forEach(Object.entries(values), ([value, number]) => ({
        [`static ${value}: ${name}`]: {
          ...(isEnum(type(name)) && constant(BigInt(number))),
          python: python ? `${python}.${enumAttribute(value)}` : String(number),
        },
      })),
    ]),
);

const TABLES = [
  STRINGS,
  CHARS,
  MATH,
  CONVERSIONS,
  DATES,
  TIME_SPANS,
  ZONES,
  REGEX,
  BYTES,
  LOCATIONS,
  SEQUENCES,
  MAPS,
  JOB,
  ...PYTHON_TABLES,
  JSON_ROWS,
  XML_ROWS,
  SAMPLE_FORMAT_ROWS,
  OPERATOR_ROWS,
  ENUM_VALUES,
].flatMap((tables) => Object.entries(tables).map(([owner, rows]) => ({ owner: parseType(owner), rows })));

const REALS: Readonly<Record<string, string | undefined>> = {
  NaN: 'math.nan',
  Infinity: 'math.inf',
  '-Infinity': '-math.inf',
};

/** A constant of a simple type, such as `int.MaxValue`, is a literal in Python. */
function withLiteral(member: Member): Member {
  const { fold, python, parameters, result } = member;
  if (!fold || python || parameters || !member.isStatic || !/^[a-z]+$/.test(result.name)) return member;
  const value = (fold as () => Constant)();
  const text = JSON.stringify(String(value)).replace('\uffff', '\\uffff');
  if (typeof value === 'string')
    return { ...member, python: result.name === 'decimal' ? `decimal.Decimal(${text})` : text };
  return { ...member, python: value === true ? 'True' : (REALS[String(value)] ?? String(value)) };
}

const byOwner = new Map<string, Member[]>();

/** Signatures are read when a type is first used, which keeps start-up short. */
export function rowsOwnedBy(name: string): Member[] {
  let members = byOwner.get(name);
  if (!members) {
    members = TABLES.filter(({ owner }) => owner.name === name).flatMap(({ owner, rows }) =>
      Object.entries(rows).map(([signature, row]) => withLiteral(parseMember(owner, signature, row))),
    );
    byOwner.set(name, members);
  }
  return members;
}

export const allRows = (): Member[] => [...new Set(TABLES.map(({ owner }) => owner.name))].flatMap(rowsOwnedBy);
