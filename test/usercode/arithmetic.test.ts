import { expect, test } from 'vitest';
import { answersOf } from './answers.js';

const SEED = Number(process.env.SEED ?? 1);
const COUNT = Number(process.env.COUNT ?? 300);

let state = SEED;
const below = (limit: number): number => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
const pick = <T>(items: readonly T[]): T => items[below(items.length)] as T;

const EDGES: Record<string, string[]> = {
  sbyte: ['-128', '127', '-1'],
  byte: ['0', '255', '7'],
  short: ['-32768', '300'],
  char: ["'a'", "'\\uffff'"],
  int: ['int.MinValue', 'int.MaxValue', '-7', '0', '3', '46341'],
  uint: ['uint.MaxValue', '2147483648', '5'],
  long: ['long.MinValue', 'long.MaxValue', '-3', '4294967296'],
  ulong: ['ulong.MaxValue', '9'],
  double: ['0.1', '-2.5', '1e9'],
  decimal: ['1.10m', '-0.003m', '12345678901234.5678m', '7m'],
};
const WHOLE = ['int', 'uint', 'long', 'ulong'];
const SMALL = ['sbyte', 'byte', 'short', 'char'];
const TYPES = Object.keys(EDGES);

/** An expression of exactly this type. Its leaves are fields, so that the C# compiler folds nothing. */
function expression(type: string, depth: number): string {
  const inner = (of = type): string => expression(of, depth - 1);
  if (depth === 0) return `${type}${below(EDGES[type]?.length ?? 0)}`;
  const sources = TYPES.filter((from) => from !== 'double' || type === 'decimal');
  const cast = (): string => `((${type})${inner(pick(sources))})`;
  if (SMALL.includes(type)) return cast();
  const forms = [
    cast,
    () => `(${inner()} ${pick(['+', '-', '*', '/', '%'])} ${inner()})`,
    () => `(${inner()} ${pick(['+', '-', '*', '/', '%'])} ${pick(['2', '3', '1000'])})`,
    () => `(${inner()} ${pick(['+', '-', '*'])} ${inner('byte')})`,
    () => `(${inner('long')} ${pick(['<', '==', '>='])} ${inner('uint')} ? ${inner()} : ${inner()})`,
    () => `(((${type}?)${inner()} ${pick(['+', '*'])} ${pick(['none', 'some'])}) ?? ${inner()})`,
  ];
  const bits = [
    () => `(${inner()} ${pick(['&', '|', '^'])} ${inner()})`,
    () => `(${inner()} ${pick(['<<', '>>'])} ${pick([inner('int'), '3', '33'])})`,
    () => `(~${inner()})`,
    () => `checked(${inner()} ${pick(['+', '-', '*'])} ${inner()})`,
    () => (type === 'int' ? `(-${inner(pick([...SMALL, 'int']))})` : inner()),
  ];
  return pick(WHOLE.includes(type) ? [...forms, ...bits] : forms)();
}

test(`random arithmetic gives what Mono gives (seed ${SEED})`, async () => {
  const fields = TYPES.flatMap((type) =>
    (EDGES[type] ?? []).map((value, at) => `static ${type} ${type}${at} = ${value};`),
  );
  const samples = Array.from({ length: COUNT }, () => {
    const type = pick([...WHOLE, 'int', 'double', 'decimal']);
    const text = expression(type, 1 + below(3));
    // Mono and .NET Framework spell a real, and a decimal zero, in their own ways.
    if (type === 'double') return `BitConverter.DoubleToInt64Bits(Tidy(${text}))`;
    return type === 'decimal' ? `Tidy(${text})` : text;
  });
  const program = `using System; static class Samples { ${fields.join('\n')}
    static byte? none = null, some = 200;
    static double Tidy(double x) => double.IsNaN(x) || x == 0 ? 0 : x;
    static decimal Tidy(decimal x) => x == 0 ? 0 : x;
    ${samples.map((text, at) => `public static string S${at}() => (${text}).ToString();`).join('\n')} }`;
  const { mono, translated, errors } = await answersOf({ 'Samples.cs': program });
  const differences = samples.flatMap((text, at) => {
    const [expected, actual] = [mono, translated].map((answers) =>
      answers.get(`Samples.S${at}`)?.replace('Arithmetic', 'Overflow'),
    );
    return expected === actual ? [] : [`${text}: ${actual}, not ${expected}`];
  });
  expect([errors, mono.size, differences]).toEqual([[], COUNT, []]);
});
