// The .NET class library, as far as Spark can follow it.
import { ENUMS } from './enums.js';
import { type Member, type Tables, constant, parseMember, parseType } from './member.js';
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
import { type Type, elementOf } from './types.js';

const ENUM_VALUES: Tables = Object.fromEntries(
  Object.entries(ENUMS).map(([name, { values }]) => [
    name,
    Object.fromEntries(
      Object.entries(values).map(([value, number]) => [`static ${value}: ${name}`, constant(BigInt(number))]),
    ),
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
  ENUM_VALUES,
];

const byOwner = new Map<string, Member[]>();

/** Signatures are read when a type is first used, which keeps start-up short. */
function membersOwnedBy(name: string): Member[] {
  let members = byOwner.get(name);
  if (!members) {
    const owned = TABLES.flatMap((tables) => Object.entries(tables)).filter(
      ([owner]) => parseType(owner).name === name,
    );
    members = owned.flatMap(([owner, rows]) =>
      Object.entries(rows).map(([signature, row]) => parseMember(parseType(owner), signature, row)),
    );
    byOwner.set(name, members);
  }
  return members;
}

/** A type's own members of that name, and then those that it has as a sequence. */
export function membersOf(owner: Type, name: string, isStatic: boolean): Member[] {
  const inherited = !isStatic && owner.name !== 'IEnumerable' && elementOf(owner) ? membersOwnedBy('IEnumerable') : [];
  return [...membersOwnedBy(owner.name), ...inherited].filter(
    (member) => member.name === name && member.isStatic === isStatic,
  );
}

export const allMembers = (): Member[] =>
  [...new Set(TABLES.flatMap((tables) => Object.keys(tables).map((owner) => parseType(owner).name)))].flatMap(
    membersOwnedBy,
  );
