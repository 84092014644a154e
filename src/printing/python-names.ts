import { uniqueName } from './unique-name.js';

const RESERVED = new Set(
  [
    'False None True and as assert async await break class continue def del elif else except finally for from global',
    'if import in is lambda nonlocal not or pass raise return try while with yield',
    // What a job imports, calls or takes itself, and a name that reads like a digit.
    'spark usql main datetime annotations bool bytes float int str data_root help l',
    'net formats operators math decimal',
  ].flatMap((words) => words.split(' ')),
);

/** Python's functions that translated C# calls, and so no name around it may hide. */
export const BUILT_INS: ReadonlySet<string> = new Set(
  'abs all any bytearray chr dict dir filter format hash isinstance iter len list map max min next ord pow range reversed round set sorted sum tuple type zip'.split(
    ' ',
  ),
);

/** `runDate` as `run_date`: the script's name in Python's spelling. */
export function pythonName(name: string): string {
  const snake = name
    .normalize('NFKC')
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1_$2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1_$2')
    .toLowerCase()
    .replace(/[^\p{L}\d_]/gu, '_')
    .replace(/^(?=\d|$)/, 'v');
  return RESERVED.has(snake) ? `${snake}_` : snake;
}

/** One Python name for each name of a script, in order of first use. */
export class Identifiers {
  private readonly byName = new Map<string, string>();
  private readonly taken = new Set<string>();

  /** A variable and a rowset may share a name in U-SQL. */
  of(name: string, kind = 'variable', wanted = pythonName(name)): string {
    const key = `${kind} ${name}`;
    let identifier = this.byName.get(key);
    if (identifier === undefined) {
      identifier = uniqueName(wanted, this.taken);
      this.byName.set(key, identifier);
    }
    return identifier;
  }

  has(identifier: string): boolean {
    return this.taken.has(identifier);
  }
}
