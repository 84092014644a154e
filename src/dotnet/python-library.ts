// The library's members, as translated C# sees them.
import { type Call, type Member, type PythonTranslation, SAME } from './member.js';
import { OBJECT, libraryBasesOf, libraryType } from './python-types.js';
import { rowsOwnedBy } from './tables.js';
import { type Type, isValueType, plain, type } from './types.js';

export interface FoundMember {
  readonly member: Member;
  /** The type itself or the base that owns the row. Match it with `member.owner` to fill the type parameters. */
  readonly owner: Type;
}

/**
 * The members of that name that have a Python form: the type's own, then its bases', nearest first, then `object`'s.
 * Extension methods are rows of the type that they extend, so LINQ comes after a collection's own members.
 * `int?` has the members of `Nullable<int>`. For a user's class, ask for each of its library bases.
 */
export function pythonMembersOf(of: Type, name: string, isStatic: boolean): FoundMember[] {
  const isNullable = of.nullable && isValueType(of) && !isStatic;
  const own = isNullable ? type('Nullable', plain(of)) : of;
  const owners = name === 'new' ? [own] : [own, ...libraryBasesOf(own), ...(own.name === 'object' ? [] : [OBJECT])];
  return owners.flatMap((owner) =>
    (owner.declared ? [] : rowsOwnedBy(owner.name))
      .filter((member) => member.name === name && member.isStatic === isStatic && member.python !== undefined)
      .map((member) => ({ member, owner })),
  );
}

const KEYWORDS = new Set(
  `and as assert async await break class continue def del elif else except finally for from global if import in is lambda
  nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

/** `ToUInt32` is `to_uint32`, `UTF8` is `utf8`, `GetXMLText` is `get_xml_text`, and `From` is `from_`. */
export function snakeCase(name: string): string {
  const snake = name
    .replace(/UInt|SByte/g, (word) => word.charAt(0) + word.slice(1).toLowerCase())
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_')
    .toLowerCase();
  return KEYWORDS.has(snake) ? `${snake}_` : snake;
}

function sameName({ owner, name, isStatic, parameters, typeParameters }: Member): string {
  const { python, functions } = libraryType(owner) ?? {};
  const names = parameters?.map(
    (parameter) => (parameter.modifier === 'params' && !functions ? '*' : '') + parameter.name,
  );
  const leading = functions ? (isStatic ? [] : ['this']) : typeParameters.map((parameter) => `{${parameter}}`);
  const list = [...leading, ...(names ?? [])].join(', ');
  const target = functions ?? (isStatic ? python : 'this');
  if (name.startsWith('operator ')) {
    const operator = name.slice('operator '.length);
    return names?.length === 1 ? operator + list : (names ?? []).join(` ${operator} `);
  }
  if (name === 'new') return `${target}(${list})`;
  if (name === 'this') return `this[${list}]`;
  if (name === 'ToString' && !isStatic && list === '') return 'str(this)';
  return `${target}.${snakeCase(name)}${names ? `(${list})` : ''}`;
}

/** The template for one call. A form may throw an Obstacle for types that it cannot serve. */
export function pythonFormOf(member: Member, call: Call): PythonTranslation {
  const form = (typeof member.python === 'function' ? member.python(call) : member.python) ?? SAME;
  const translation = typeof form === 'string' ? { python: form } : form;
  return translation.python === SAME ? { ...translation, python: sameName(member) } : translation;
}
