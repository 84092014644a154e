// `new`: arrays, maps, anonymous objects and the constructors of the member table.
import {
  type Type,
  argumentOf,
  elementOf,
  isMap,
  isValueType,
  nullable,
  plain,
  sameType,
  type,
} from '../../dotnet/types.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import { type Bound, storedType } from './bound.js';
import { commonType, convert, rejectUnknown } from './conversions.js';
import { callMember } from './members.js';
import type { Scope } from './scope.js';
import { resolveType } from './type-names.js';

/** A declared item type, with what the items show about nulls. */
const itemType = (declared: Type, items: readonly Bound[]): Type =>
  isValueType(declared)
    ? declared
    : nullable(
        declared,
        items.some((item) => item.maybeNull),
      );

export function bindCollection(of: Type | undefined, syntax: readonly Expression[], scope: Scope, span: Span): Bound {
  const collection = (items: Bound[], collectionType: Type): Bound => ({
    kind: 'collection',
    items,
    type: collectionType,
    maybeNull: false,
    span,
  });
  if (of && isMap(of)) {
    const items = syntax.flatMap((pair) => {
      const parts = pair.kind === 'initializer' ? pair.items : [];
      if (parts.length !== 2)
        throw new Obstacle('type-mismatch', 'A map is filled with { key, value } pairs.', pair.span);
      return parts.map((part, at) => convert(scope.bind(part, scope, of.args[at]), argumentOf(of, at)));
    });
    return collection(
      items,
      type(
        of.name,
        ...of.args.map((arg, side) =>
          itemType(
            arg,
            items.filter((_, at) => at % 2 === side),
          ),
        ),
      ),
    );
  }
  const declared = of && elementOf(of);
  if (of && (!declared || of.name === 'string'))
    throw new Obstacle('not-supported', 'An object initialiser has no Spark form.', span);
  const values = syntax.map((item) => scope.bind(item, scope, declared));
  // The items of an object[] are only ever used as text, so they keep their own types.
  if (declared?.name === 'object') return collection(values, type('Array', declared));
  const element = declared ?? commonType(values, span);
  const items = values.map((value) => convert(value, element));
  const listed = collection(items, type(!of || of.name === 'HashSet' ? 'Array' : of.name, itemType(element, items)));
  return of?.name === 'HashSet'
    ? callMember('new', { owner: plain(of), typeArguments: [], args: [{ value: listed }] }, scope, span)
    : listed;
}

export function bindNew(syntax: Expression & { kind: 'new' }, scope: Scope): Bound {
  const { span } = syntax;
  const of = syntax.type && resolveType(syntax.type, scope.script);
  const isEmptyCollection = of && of.name !== 'string' && elementOf(of) && syntax.arguments.length === 0;
  if (!of || isEmptyCollection || (syntax.initializer && (syntax.arguments.length === 0 || of.name === 'Array'))) {
    return bindCollection(of, syntax.initializer ?? [], scope, span);
  }
  if (syntax.initializer)
    throw new Obstacle('not-supported', 'An initialiser after constructor arguments has no Spark form.', span);
  const args = syntax.arguments.map(({ name, value }) => ({ name, value: scope.bind(value, scope) }));
  const created = callMember('new', { owner: plain(of), typeArguments: [], args }, scope, span);
  // A copy holds no nulls if its source held none.
  const source = args[0] && elementOf(args[0].value.type);
  if (!source || !elementOf(of) || of.name === 'string' || isMap(of) || !sameType(source, argumentOf(of)))
    return created;
  return { ...created, type: { ...created.type, args: [source] } };
}

export function bindAnonymous(syntax: Expression & { kind: 'anonymous-object' }, scope: Scope): Bound {
  const fields = syntax.members.map(
    ({ name, value }) => name?.text ?? (value.kind === 'name' || value.kind === 'member' ? value.name : ''),
  );
  const values = syntax.members.map(({ value }) => rejectUnknown(scope.bind(value, scope)));
  return {
    kind: 'record',
    values,
    type: { ...type('record', ...values.map(storedType)), fields },
    maybeNull: false,
    span: syntax.span,
  };
}
