// Evaluates the expressions as real C#.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COLUMNS, ROW_COUNT, rowValues } from './columns.js';
import type { Sample } from './generator.js';

const PARAMETERS = COLUMNS.map(([name, type]) => `${type} ${name}`).join(', ');

export const USINGS = `System System.Collections System.Collections.Concurrent System.Collections.Generic
  System.Collections.ObjectModel System.Collections.Specialized System.Globalization System.IO System.IO.Compression
  System.Linq System.Net System.Net.Sockets System.Security.Cryptography System.Text System.Text.RegularExpressions`.replace(
  /\S+/g,
  'using $&;',
);

// Each value is printed as evaluate.py and translated.py print it.
const PRELUDE = `${USINGS} using System.Reflection;
namespace SQL {
  class ARRAY<T> : List<T> { public ARRAY() {} public ARRAY(IEnumerable<T> items) : base(items) {} }
  class MAP<K, V> : SortedDictionary<K, V> {
    public MAP() : base(StringComparer.Ordinal as IComparer<K>) {}
    public MAP(IEnumerable<KeyValuePair<K, V>> pairs) : this() { foreach (var pair in pairs) Add(pair.Key, pair.Value); }
    public new V this[K key] { get { return ContainsKey(key) ? base[key] : default(V); } }
    public new ARRAY<K> Keys { get { return new ARRAY<K>(base.Keys); } }
    public new ARRAY<V> Values { get { return new ARRAY<V>(base.Values); } }
  }
}
delegate object Expression(${PARAMETERS});
static class Program {
  static string Show(object value) {
    if (value == null) return "null";
    if (value is float) return Show((double)(float)value);
    if (value is double) return double.IsNaN((double)value) ? "NaN" : "r" + BitConverter.DoubleToInt64Bits((double)value == 0 ? 0 : (double)value);
    if (value is string || value is char || value is Guid) return "t" + BitConverter.ToString(Encoding.UTF8.GetBytes(value.ToString())).Replace("-", "");
    if (value is DateTime) return Show(((DateTime)value).Ticks);
    if (value is TimeSpan) return Show(((TimeSpan)value).Ticks);
    if (value is IEnumerable) return "[" + string.Join(",", ((IEnumerable)value).Cast<object>().Take(2000).Select(Show)) + "]";
    if (value is MemoryStream) return Show(((MemoryStream)value).ToArray());
    if (!value.GetType().IsPrimitive && !(value is decimal)) return Show(value.ToString() == value.GetType().ToString() ? "" : value.ToString());
    var digits = Convert.ToString(value, CultureInfo.InvariantCulture);
    return digits.Contains(".") ? digits.TrimEnd('0').TrimEnd('.') : digits;
  }
  static bool Names;
  static string Try(Func<object> row) { try { return Show(row()); } catch (Exception e) { return Names ? "!" + e.GetType().Name : "throws"; } }
  static void Run(int number, Expression e) {
    Console.WriteLine(string.Join(" ", number, ${Array.from({ length: ROW_COUNT }, (_, row) => `Try(() => e(${rowValues(row).join(', ')}))`).join(', ')}));
  }
  static void Main(string[] flags) {
    Names = flags.Length > 0;
    AppDomain.CurrentDomain.SetData("REGEX_DEFAULT_MATCH_TIMEOUT", TimeSpan.FromSeconds(1));
    System.Threading.Thread.CurrentThread.CurrentCulture = new CultureInfo("en-US");
    foreach (var method in typeof(Samples).GetMethods(BindingFlags.Static | BindingFlags.NonPublic).Where(m => m.Name[0] == 'S'))
      Run(int.Parse(method.Name.Substring(1)), (Expression)method.CreateDelegate(typeof(Expression)));
  }
}
static class Samples {
`;

/** Each sample's value on each row, or undefined for a sample that C# does not compile. `names` names exceptions. */
export function evaluateOnMono(samples: readonly Sample[], folder: string, names = false): (string[] | undefined)[] {
  const [source, program] = [join(folder, 'samples.cs'), join(folder, 'samples.exe')];
  const firstLine = PRELUDE.split('\n').length;
  const lines = samples.map(
    ({ type, text }, at) => `static object S${at}(${PARAMETERS}) { ${type} result = ${text}; return result; }`,
  );
  for (;;) {
    writeFileSync(source, `${PRELUDE}${lines.join('\n')}\n}\n`);
    const compiled = spawnSync('mcs', ['-warn:0', '-codepage:utf8', `-out:${program}`, source], { encoding: 'utf8' });
    if (compiled.error) throw new Error("The differential test needs Mono's C# compiler, mcs.");
    if (compiled.status === 0) break;
    const rejected = [...compiled.stderr.matchAll(/\((\d+),\d+\+?\): error/g)]
      .map(([, line]) => Number(line) - firstLine)
      .filter((at) => lines[at]);
    if (rejected.length === 0) throw new Error(compiled.stderr);
    for (const at of rejected) lines[at] = '';
  }
  const ran = spawnSync('mono', [program, ...(names ? ['names'] : [])], {
    encoding: 'utf8',
    env: { ...process.env, TZ: 'UTC' },
    maxBuffer: 2 ** 28,
  });
  if (ran.status !== 0) throw new Error(ran.stderr);
  const results = new Map(
    ran.stdout
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(' '))
      .map(([at, ...values]) => [Number(at), values]),
  );
  return samples.map((_, at) => results.get(at));
}

/** A printed value, as a person would read it. */
export const readable = (value: string): string =>
  value
    .replace(/(?<=^|[[,])r(-?\d+)(?=$|[\],])/g, (_, bits: string) =>
      String(new Float64Array(BigInt64Array.of(BigInt(bits)).buffer)[0]),
    )
    .replace(/(?<=^|[[,])t([\dA-F]*)(?=$|[\],])/g, (_, hex: string) =>
      JSON.stringify(Buffer.from(hex, 'hex').toString()),
    );
