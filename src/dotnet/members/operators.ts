// The interfaces of U-SQL's user-defined operators.
import { type Call, type LibraryType, type LibraryTypes, type Tables, forEach, inPython, same } from '../member.js';
import { showType } from '../types.js';

const NAMESPACE = 'Microsoft.Analytics.Interfaces';

/** Despite their names, all but IFormatter are abstract classes. */
function declared(key: string, details: Partial<LibraryType> = {}): [string, LibraryType] {
  const name = key.replace(/<.*/, '');
  return [key, { clr: `${NAMESPACE}.${name}`, kind: 'class', python: `operators.${name}`, ...details }];
}

const KINDS = ['Extractor', 'Outputter', 'Processor', 'Reducer', 'Combiner', 'Applier'];

export const OPERATOR_TYPES: LibraryTypes = Object.fromEntries([
  ...['IRow', 'IUpdatableRow', 'IRowset', 'IColumn', 'IUnstructuredReader', 'IUnstructuredWriter'].map((name) =>
    declared(name),
  ),
  ...['IColumnReader', 'IColumnWriter', 'ISerializationContext', 'IUserDefinedOperator'].map((name) => declared(name)),
  ...KINDS.map((kind) => declared(`I${kind}`, { bases: ['IUserDefinedOperator'] })),
  ...[...KINDS, 'Aggregate', 'Type'].map((kind) => declared(`SqlUserDefined${kind}Attribute`, { python: undefined })),
  declared('ISchema', { bases: ['IEnumerable<IColumn>'] }),
  declared('IAggregate<A, R>'),
  declared('IFormatter<T>', { kind: 'interface' }),
  declared('CombinerMode', { kind: 'enum', python: undefined, values: { Full: 0, Left: 1, Right: 2, Inner: 3 } }),
]);

const SCALAR = /^(bool|s?byte|u?(short|int|long)|float|double|decimal|char|string|Guid|DateTime|byte\[\])\??$/;

/** A row checks a scalar type against the column's. Without that argument, values go in and out as objects. */
function checked(call: Call): string {
  const of = call.typeOf('T');
  return !of.declared && SCALAR.test(showType(of)) ? `, "${showType(of)}"` : '';
}

const BY_NAME_OR_POSITION = ['string', 'int'];

const READING = {
  ...same('Schema: ISchema'),
  ...forEach(BY_NAME_OR_POSITION, (key) => {
    const name = key === 'int' ? 'index' : 'name';
    return inPython({ [`Get<T>(${key} ${name}): T`]: (call) => `this.get(${name}${checked(call)})` });
  }),
};

const STREAM = same('BaseStream: Stream');

export const OPERATOR_ROWS: Tables = {
  IRow: { ...READING, ...same('AsUpdatable(): IUpdatableRow') },
  IUpdatableRow: {
    ...READING,
    ...same('AsReadOnly(): IRow'),
    ...forEach(BY_NAME_OR_POSITION, (key) => {
      const name = key === 'int' ? 'index' : 'name';
      return inPython({
        [`Set<T>(${key} ${name}, T value): void`]: (call) => `this.set(${name}, value${checked(call)})`,
      });
    }),
  },
  IRowset: same('Rows: IEnumerable<IRow>', 'Schema: ISchema'),
  ISchema: {
    ...same('this[int index]: IColumn', 'this[string name]: IColumn', 'IndexOf(string name): int'),
    ...inPython({ 'Count: int': 'len(this)' }),
  },
  IColumn: same('Name: string', 'Type: Type', 'DefaultValue: object', 'IsReadOnly: bool'),
  IUnstructuredReader: {
    ...STREAM,
    ...same('Start: long', 'Length: long'),
    ...inPython({ 'Split(params byte[] delimiter): IEnumerable<Stream>': 'this.split(delimiter)' }),
  },
  IUnstructuredWriter: STREAM,
  IColumnReader: STREAM,
  IColumnWriter: STREAM,
  IExtractor: same('abstract Extract(IUnstructuredReader input, IUpdatableRow output): IEnumerable<IRow>'),
  IOutputter: same('abstract Output(IRow input, IUnstructuredWriter output): void', 'virtual Close(): void'),
  IProcessor: same('abstract Process(IRow input, IUpdatableRow output): IRow'),
  IReducer: same('abstract Reduce(IRowset input, IUpdatableRow output): IEnumerable<IRow>'),
  ICombiner: same('abstract Combine(IRowset left, IRowset right, IUpdatableRow output): IEnumerable<IRow>'),
  IApplier: same('abstract Apply(IRow input, IUpdatableRow output): IEnumerable<IRow>'),
  // With two arguments, the result is the third type argument.
  'IAggregate<A, R>': same(
    'abstract Init(): void',
    'abstract Accumulate(A first): void',
    'abstract Accumulate(A first, R second): void',
    'abstract Terminate(): R',
  ),
  'IFormatter<T>': same(
    'Serialize(T instance, IColumnWriter writer, ISerializationContext context): void',
    'Deserialize(IColumnReader reader, ISerializationContext context): T',
  ),
};
