// How the types of `usql.formats` are declared.
import { type LibraryType, type LibraryTypes, parseType } from '../member.js';

/** Classes of `formats` with the same name, unless the details say otherwise. A list gives the bases. */
export function inFormats(
  namespace: string,
  types: Readonly<Record<string, Partial<LibraryType> | string[]>>,
): LibraryTypes {
  return Object.fromEntries(
    Object.entries(types).map(([key, details]) => {
      const { name } = parseType(key);
      const facts = Array.isArray(details) ? { bases: details } : details;
      return [key, { clr: `${namespace}.${name}`, kind: 'class', python: `formats.${name}`, ...facts }];
    }),
  );
}

/** An enum, as C# declares it: `A B=4 C` is 0, 4 and 5. */
export function enumOf(declaration: string): Partial<LibraryType> {
  let next = 0;
  const values = declaration.split(/\s+/).map((item): [string, number] => {
    const [name = '', value = next] = item.split('=');
    next = Number(value) + 1;
    return [name, Number(value)];
  });
  return { kind: 'enum', values: Object.fromEntries(values) };
}

/** A type that has no class of its own in Python. */
export const heldAs = (annotation: string, ...bases: string[]): Partial<LibraryType> => ({
  python: undefined,
  annotation,
  bases,
});

/** What a JToken, an XElement and an XAttribute can be cast to. */
export const CAST_TYPES = [
  'string',
  ...'bool char sbyte byte short ushort int uint long ulong float double decimal DateTime DateTimeOffset TimeSpan Guid'
    .split(' ')
    .flatMap((name) => [name, `${name}?`]),
];
