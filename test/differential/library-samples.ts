// What random expressions over the Python forms are drawn from. A «#name» is a piece of a format, a pattern or a text.
import { type Member, parseType } from '../../src/dotnet/member.js';
import { SYSTEM_TYPES } from '../../src/dotnet/system-types.js';
import { allRows, LIBRARY_TYPES } from '../../src/dotnet/tables.js';
import type { Vocabulary } from './vocabulary.js';
import { ARGUMENTS, LITERALS, SOURCES } from './samples.js';

const pieces = (list: string): string[] => list.split('¦').map((piece) => JSON.stringify(piece));
const joined = (name: string, ...counts: number[]): string[] =>
  counts.map((count) => `(${Array.from({ length: count }, () => `«${name}»`).join(' + ')})`);

const OWNERS = new Set(Object.keys(SYSTEM_TYPES).map((name) => parseType(name).name));

/** These depend on the moment, on the machine or on Windows, where Mono here follows Linux. */
const UNJUDGED = new RegExp(
  [
    /^(RandomNumberGenerator|AppDomain|Thread|Interlocked|File|FileStream|Directory|Path|Environment|Console|Debug|Trace|DiagnosticStream|GC|Stopwatch|TimeZoneInfo)\./,
    /^(HttpUtility|ReadOnly\w+|WebUtility\.HtmlEncode|BufferedStream|BinaryReader\.BaseStream|Hashtable|ConcurrentDictionary|Zip\w+|GZipStream|DeflateStream|\w*Exception|Activator|SQL\.\w+\.Create)\b/,
    /\.(Now|UtcNow|Today|NewGuid|Current\w*Culture|CurrentInfo|Default|GetHashCode|GetBuffer|AppendLine|WriteLine|NewLine)\b/,
    /^Random\.new\(\)|^Stream(Reader|Writer)\.new\(string|^object\.(new|ReferenceEquals)|^Type\.GetType\(/,
    // A read-only collection is the list itself, and a culture stands for its parts.
    /ReadOnly|Calendar\.new|\.(NumberFormat|DateTimeFormat|TextInfo|Calendar|InvariantInfo):|GenericTypeDefinition/,
    // An array is a list too, so it does not refuse to grow.
    /^(ICollection|IList)\.(Add|Remove|Insert|Clear)/,
    /\.(implicit|HasFlag|GetEnumerator|ForEach)\b|\(int capacity|int capacity\)|^BitArray\.new\(int/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

const isJudged = ({ owner, signature, python }: Member): boolean =>
  python !== undefined &&
  OWNERS.has(owner.name) &&
  !/[A-Z]\w/.test(owner.args[0]?.name ?? '') &&
  !UNJUDGED.test(`${owner.name}.${signature.replace(/^(static|virtual|abstract) /, '')}`);

const ENUM_VALUES = Object.entries(LIBRARY_TYPES).flatMap(([name, { values }]) =>
  values ? [[name, Object.keys(values).map((value) => `${name}.${value}`)] as const] : [],
);

const PIECES = {
  '#number-format': pieces("0¦0¦#¦#¦00¦##¦.¦.¦,¦,¦%¦;¦;¦ ¦E+0¦e00¦E-0¦'x'¦\\#¦-¦(¦k¦‰"),
  '#standard': pieces('C¦D¦E¦e¦F¦G¦g¦N¦R¦X¦x¦Q'),
  '#precision': pieces('¦¦0¦1¦2¦5¦8¦15¦17'),
  '#numeral': pieces('0¦1¦5¦12¦999¦32768¦4294967296¦.¦.¦,¦-¦+¦ ¦e¦E-¦(¦)¦$¦f¦00¦.50'),
  '#date-format': pieces(
    "yyyy¦yy¦y¦MM¦M¦MMM¦MMMM¦dd¦d¦ddd¦dddd¦HH¦H¦hh¦h¦mm¦m¦ss¦s¦ff¦.FFF¦tt¦t¦K¦zz¦zzz¦ ¦ ¦-¦/¦:¦T¦'at'¦\\y¦,",
  ),
  '#date': pieces(
    '2019-03-05¦3/5/2019¦3/5/19¦2019/3/5¦5 March 2019¦Mar 5, 2019¦Tue, 05 Mar 2019¦05-Mar-19¦2019-03¦March 2019¦13/1/2019¦1.2.2003¦2019 Mar 5¦Friday, March 5, 2019¦19-03-05¦2019-3-5',
  ),
  '#time': pieces(
    '¦¦ 14:07¦T14:07:09¦ 2:07 PM¦ 12:00:00 am¦ 14:07:09.1234567¦T00:00:00.5¦ 5pm¦ 24:00¦ 13:00 PM¦ 7:5:3',
  ),
  '#zone': pieces('¦¦¦Z¦ GMT¦+02:00¦ -0530¦-08¦ +14:30¦ '),
  '#span': pieces('0¦1¦23¦24¦59¦60¦007¦:¦:¦:¦.¦-¦ '),
  '#pattern': pieces(
    'a¦n¦an¦l¦.¦\\w¦\\w¦\\d¦\\s¦\\W¦[a-m]¦[^aeiou]¦[\\w-[a]]¦\\p{Lu}¦\\P{L}¦\\b¦\\B¦^¦$¦\\z¦\\G¦,¦|¦\\1¦\\k<x>¦(?i)¦\\x61¦[,-]¦\\.¦É',
  ),
  '#repeat': pieces('¦¦¦*¦+¦+¦?¦*?¦+?¦{2}¦{1,2}'),
  '#group': pieces('(¦(¦(¦(?:¦(?<x>¦(?<y>¦(?=¦(?!¦(?<=¦(?<!¦(?>¦(?i:¦(?<y-x>¦(?(1)'),
  '#web': pieces("a¦ ¦+¦%20¦%C3%A9¦%e9¦%¦%2F¦&¦=¦é¦€¦😀¦<¦'¦&amp;¦&#65;¦&eacute;¦&#x1F600;¦~¦*¦/¦?¦#"),
  '#path': pieces('/¦/¦a¦B.html¦..¦.¦%20¦ ¦%41¦?q=1¦&r¦#top¦é¦:8080'),
};

const PATTERNS = joined('#pattern', 1, 2).concat(
  '(«#pattern» + «#repeat» + «#pattern» + «#repeat»)',
  '(«#group» + «#pattern» + «#repeat» + ")" + «#repeat» + «#pattern»)',
  '(«#group» + «#pattern» + ")" + «#repeat» + «#group» + «#pattern» + «#pattern» + «#repeat» + ")" + «#repeat»)',
);
const DATE_FORMATS = joined('#date-format', 1, 2, 3, 5);
const SMALL = ['k', 'k', '0', '0', '1', '2', '3', '5'];
const DATES = ['(«#date» + «#time» + «#zone»)'];
const OBJECTS = ['int', 'long', 'string', 'double?', 'bool', 'char', 'float', 'decimal', 'DateTime', 'DayOfWeek'];

const OWN_ARGUMENTS: typeof ARGUMENTS = [
  [
    /^number.* format\)/,
    [...joined('#number-format', 1, 2, 3, 5, 7), ...Array<string>(4).fill('(«#standard» + «#precision»)')],
  ],
  [/^DateTime\w*.ToString.* format\)/, DATE_FORMATS],
  [/^(DateTime\w*.(Try)?Parse|Convert.ToDateTime)\(string/, DATES],
  [/^TimeSpan.\w*Parse\w*\(string s/, ['lasting', ...joined('#span', 3, 5, 7)]],
  [/^TimeSpan.* format\)/, pieces('c¦g¦G¦hh\\:mm¦h\\:m\\:s¦d\\.hh\\:mm\\:ss\\.F¦%d¦hh:mm')],
  [/^(number.(Try)?Parse|Convert.To(?!String|Char)\w+)\(string/, ['numeral', ...joined('#numeral', 1, 2, 3, 4)]],
  [/\(NumberStyles/, ['«NumberStyles»', 'NumberStyles.Any', 'NumberStyles.Currency']],
  [/^Regex.* pattern\)/, PATTERNS],
  [/^Regex.Unescape/, joined('#pattern', 2)],
  [
    /\(RegexOptions/,
    ['None', 'IgnoreCase', 'Multiline', 'RightToLeft', 'ExplicitCapture'].map((name) => `RegexOptions.${name}`),
  ],
  [/matchTimeout\)/, ['TimeSpan.FromSeconds(1)']],
  [/^(WebUtility|Uri.\w*scape).*\(string/, ['s', ...joined('#web', 2, 4, 6)]],
  [/^Uri.*\(string/, ['address', '("http://Example.com" + «#path» + «#path» + «#path» + «#path»)']],
  [/^IPAddress.*\(string/, pieces('1.2.3.4¦10.1¦256.1.1.1¦::1¦2001:DB8:0:0:0:0:0:1¦x¦::ffff:1.2.3.4')],
  [/^Version.*\(string/, pieces('1.2¦1.2.3.4¦1¦1.x¦10.0.3¦1.-2')],
  [/GetEncoding\(string/, pieces('utf-8¦UTF-16¦iso-8859-1¦us-ascii')],
  [/GetEncoding\(int/, ['65001', '1200', '28591']],
  [/^CultureInfo.*\(string/, pieces('¦en-US')],
  [
    /^(string|StringBuilder|TextWriter).* format\)/,
    pieces('{0}¦{0,5}|{0,-5}|¦{{{0}}}¦{1}{0}¦{0:N1}¦{0:d}¦{¦{0:0}}}¦{ 0}'),
  ],
  [/^Enum.*\(Type/, ['typeof(DayOfWeek)', 'typeof(RegexOptions)']],
  [/^Enum.*\(string value/, pieces('Monday¦monday¦3¦ IgnoreCase, Multiline¦99¦')],
  [/^Enum.*\(object/, ['k', '«DayOfWeek»']],
  [/^Enum.* format\)/, pieces('G¦D¦X¦F')],
  [/\(IComparer<string>/, ['StringComparer.Ordinal', 'StringComparer.OrdinalIgnoreCase']],
  [/\(IEqualityComparer<string>/, ['StringComparer.Ordinal', 'StringComparer.OrdinalIgnoreCase']],
  [/\(Comparison</, ['(left, right) => ("" + left).Length - ("" + right).Length']],
  [/\(object /, OBJECTS.map((type) => `«${type}»`)],
  [/\((int|long) (\w*[iI]ndex\w?|at|\w*[oO]ffset|\w*[cC]ount|length|startat|newSize|dimension|i|groupnum)\)/, SMALL],
  [/SetLength|bufferSize\)/, ['128', '130']],
];

const listOf = (type: string): string => `new[] { ${Array<string>(5).fill(`‹${type}›`).join(', ')} }`;

export const LIBRARY: Vocabulary = {
  hasObjects: true,
  members: allRows().filter(isJudged),
  literals: {
    ...Object.fromEntries(ENUM_VALUES),
    ...LITERALS,
    ...PIECES,
    IFormatProvider: LITERALS.CultureInfo,
    Type: ['int', 'string', 'double?', 'DateTime', 'byte[]', 'DayOfWeek', 'List<long>', 'decimal', 'bool'].map(
      (type) => `typeof(${type})`,
    ),
    Enum: ['t.DayOfWeek', '((DayOfWeek)k)', '((RegexOptions)k)'],
    object: ['((object)i)', '((object)c)', '((object)f)', '((object)ns)', '((object)t)'],
    Stream: ['new MemoryStream(Encoding.UTF8.GetBytes(s + s))', 'new MemoryStream()'],
    StringBuilder: ['new StringBuilder(s)'],
    Calendar: ['new GregorianCalendar()'],
    TextInfo: ['new CultureInfo("en-US").TextInfo'],
    DateTimeFormatInfo: ['DateTimeFormatInfo.InvariantInfo'],
    Random: ['new Random(i)'],
  },
  sources: {
    ...SOURCES,
    ...Object.fromEntries(['long', 'double', 'decimal', 'int?'].map((type) => [`${type}[]`, [listOf(type)]])),
    'int[]': [listOf('int'), 'Enumerable.Range(0, 40).Select(n => (n * 7919 + k) % 101 * (n % 3 * 99 + 1)).ToArray()'],
    DateTime: DATE_FORMATS.map(
      (format) =>
        `((Func<string, DateTime>)(w => DateTime.ParseExact(t.ToString("yyyyMMdd " + w), "yyyyMMdd " + w, null)))(${format}.Replace("y", "s"))`,
    ),
    ...Object.fromEntries(
      ['int', 'string', 'double', 'int?', 'long', 'decimal', 'char'].map((value) => [
        `IEnumerable<KeyValuePair<string, ${value}>>`,
        [`s.Split(' ', ',').Distinct().ToDictionary(w => w, w => ‹${value}›)`],
      ]),
    ),
  },
  arguments: [...OWN_ARGUMENTS, ...ARGUMENTS],
};
