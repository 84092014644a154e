// The .NET class library, as far as Spark can follow it.
import type { Member } from './member.js';
import { allRows, rowsOwnedBy } from './tables.js';
import { type Type, elementOf } from './types.js';

export const hasSparkForm = ({ spark, fold }: Member): boolean => spark !== undefined || fold !== undefined;

/** A type's own members of that name, and then those that it has as a sequence. */
export function membersOf(owner: Type, name: string, isStatic: boolean): Member[] {
  const inherited = !isStatic && owner.name !== 'IEnumerable' && elementOf(owner) ? rowsOwnedBy('IEnumerable') : [];
  return [...rowsOwnedBy(owner.name), ...inherited].filter(
    (member) => member.name === name && member.isStatic === isStatic && hasSparkForm(member),
  );
}

export const allMembers = (): Member[] => allRows().filter(hasSparkForm);
