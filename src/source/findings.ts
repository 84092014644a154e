import type { Diagnostic, Severity } from './diagnostic.js';
import type { Span } from './source.js';

interface Finding {
  readonly severity: Severity;
  /** `{0}` stands for the subject. */
  readonly message: string;
  /** It holds for the whole script, so only the first section that it matters to says it. */
  readonly once?: boolean;
}

const why = (message: string): Finding => ({ severity: 'info', message });
const differs = (message: string, once = false): Finding => ({ severity: 'warning', message, once });

/** Everything that the converter says about a section that it does convert. docs/diagnostics.md is made from this. */
export const FINDINGS = {
  'null-equality': why(
    '{0} can be null. In U-SQL null equals null and differs from any value; a plain comparison in Spark gives null.',
  ),
  'null-ordering': why('{0} can be null. In U-SQL this comparison is then false; in Spark it would be null.'),
  'null-sort': why('{0} can be null. U-SQL sorts nulls last; Spark would put them first.'),
  'null-text': why('{0} can be null. C# joins null as empty text; concat in Spark would give null.'),
  'not-a-number': why(
    '{0} can be NaN. In C# NaN is neither equal to, above nor below anything; in Spark it is the largest number.',
  ),
  'integer-division': why('C# divides integers without a fraction; / in Spark would keep it.'),
  'integer-average': why('AVG of integers drops the fraction in U-SQL; avg in Spark would keep it.'),
  'real-division': why('Dividing by zero gives Infinity or NaN in C#; in Spark it would give null.'),
  'window-rows': why(
    'Without a frame U-SQL counts rows, so tied rows get different results; Spark would give them the same.',
  ),
  'outer-union-default': why(
    'OUTER UNION fills the missing column {0} with the default of its type; Spark would fill it with null.',
  ),
  guard: why('C# can throw here. The job then fails too and names the line, unless Spark can do without the value.'),
  'round-to-even': why('Math.Round sends halves to the even neighbour; round in Spark would send them up.'),
  'simple-case': why('.NET changes case one character for one; Spark would turn ß into SS.'),
  'utf16-positions': why(
    '.NET counts UTF-16 units from 0; Spark counts characters from 1. Half of a surrogate pair becomes U+FFFD.',
  ),
  hint: why('{0}'),
  'never-runs': why('This branch is never taken, so U-SQL did not compile it.'),
  'decimal-range': differs(
    'A decimal keeps 20 digits before the point and 18 after it, and is written without trailing zeros (14.70 as 14.7). C# has 28 digits in all. Arithmetic past 10^20 fails or gives null.',
    true,
  ),
  'last-digit': differs(
    'Java and .NET compute powers, logarithms and angles in their own ways, so the last binary digit can differ.',
    true,
  ),
  'eager-linq': differs(
    'This lambda can throw. Spark runs it on every item, where LINQ stops at the last one that it needs.',
    true,
  ),
  'decimal-text': differs(
    'A decimal becomes text without trailing zeros: C# would keep them, as in 2.50. Give a format such as "F2" to fix the digits.',
  ),
  'date-ticks': differs(
    'Spark keeps microseconds, so the seventh decimal of a second (100 ns ticks) is dropped.',
    true,
  ),
  'date-field': differs(
    "A DateTime field keeps six decimals of a second, not seven. One that names a time zone becomes UTC; U-SQL's reference says UTC-7.",
    true,
  ),
  'date-kind': differs(
    '{0} is marked as UTC or local time. Spark does not keep that mark, so it is written without Z or an offset.',
  ),
  'date-parse': differs(
    'DateTime.Parse reads the common en-US forms, to the microsecond, and the job fails on a rarer one. A time with a zone becomes UTC, and is written without its offset.',
    true,
  ),
  clock: differs(
    'The clock is read once, when the job starts, and local time is UTC. U-SQL read it anew for each use.',
    true,
  ),
  'culture-order': differs(
    "Text is compared in dictionary order, which the job follows for Latin letters, digits and common punctuation. Windows' rules for other characters can differ.",
  ),
  'join-null-first': differs(
    'On .NET Framework, string.Join of objects gave empty text if the first was null, and so does the job. Later versions of .NET do not.',
  ),
  'culture-search': differs(
    'The job searches text code by code. Without StringComparison.Ordinal, .NET also skipped invisible characters and matched ß to ss.',
    true,
  ),
  'windows-format': differs(
    'The format {0} depends on the version of Windows. The job writes what .NET Framework 4.5 wrote for en-US.',
  ),
  'time-zone-rules': differs(
    "Time zones follow Java's history of each zone; Windows knew only its recent rules.",
    true,
  ),
  'uri-form': differs(
    'A Uri is taken apart as it is written: the job escapes only spaces, and does not convert international host names.',
    true,
  ),
  'random-value': differs(
    '{0} is random, so each run gives other values, and a rowset that is used twice may be computed twice.',
  ),
  'python-udf': differs('{0} runs as a Python function. The result is the same, but it is slower than native Spark.'),
  loop: differs(
    'This loop runs as a Spark higher-order function, which is slower than other expressions. The job fails after a million rounds.',
  ),
  'job-info': differs(
    '@@JobInfo describes the Spark application. It has no priority or allocation, so these are null.',
    true,
  ),
  'undeclared-variable': differs(
    '{0} is never declared, so its caller must have supplied it. It becomes a required job argument of type {1}, judged by its use.',
  ),
  'variable-set': differs(
    'The reference says that SET of a variable fails, yet real scripts use it. Later statements see the new value.',
    true,
  ),
  'sorted-by': differs(
    'SORTED BY is not checked. U-SQL failed if the operator gave its rows in another order; this job takes any order.',
  ),
  'set-precedence': differs(
    "U-SQL's reference gives no precedence among UNION, INTERSECT and EXCEPT. Check the grouping in the proposal.",
  ),
  'nan-order': differs(
    "{0} can be NaN, and U-SQL's reference does not say where that sorts. Here it is the largest number.",
    true,
  ),
  'like-null': differs(
    "{0} can be null, and U-SQL's reference does not say what LIKE does then. Here null matches no pattern.",
  ),
  'case-null': differs("U-SQL's reference does not say whether WHEN null matches in a simple CASE. Here it does."),
  'last-value-frame': differs(
    "U-SQL's reference disagrees with itself about LAST_VALUE without a frame. Here it is the last row of the partition.",
  ),
  'lag-default': differs(
    "{0} can be null. Here the default stands in only for a missing row, not for a null value; U-SQL's reference can be read both ways.",
  ),
  'aggregate-nulls': differs(
    "{0} can be null, and U-SQL's reference does not say what {1} does with nulls. Here they are left out.",
  ),
  'single-row-spread': differs("U-SQL's reference does not say what {0} of a single row is. Here it is null.", true),
  'map-repeated-key': differs(
    "U-SQL's reference does not say what MAP_AGG does with a repeated key. Here the job fails.",
    true,
  ),
  'map-update': differs(
    "U-SQL's reference does not say what Update does with a key that the map lacks. Here it is added.",
    true,
  ),
  'pivot-count': differs("U-SQL's reference does not say what COUNT is in a PIVOT cell without rows. Here it is 0."),
  'outer-apply-null': differs(
    "{0} is not nullable, and U-SQL's reference does not say what OUTER APPLY gives it for an empty list. Here it is null.",
  ),
  'unknown-column-type': differs(
    'The type of {0} is not known, so it is written by its Spark type: a char or a Guid would be quoted like a string.',
  ),
  'file-set': differs(
    "U-SQL's reference leaves two things open for a file set. Here one that matches nothing has no rows, and a name that does not fit its virtual column is left out.",
    true,
  ),
  'split-output': differs(
    "U-SQL's reference does not say how a null or {*} names an output file. Here null is empty text, and {*} numbers the parts.",
  ),
  'file-created': differs('Spark knows only when a file was last changed, so FILE.CREATED is that time.'),
  'parquet-decimal': differs('Unless columnOptions says otherwise, {0} is rounded to decimal(28,8).'),
  'parquet-set': differs(
    'A set of more than 32 Parquet files is read by the schema of one of them. A nullable column that another lacks is null there.',
  ),
  'output-expiration': differs('Spark cannot make a file expire. Set a lifecycle rule on the storage account instead.'),
  'file-option': differs("U-SQL's reference leaves open {0}. The choice made here is in docs/files.md."),
  'conflicting-definitions': differs('{0} is defined in {1}, and differently in {2}. The first of these is used here.'),
  'other-account': differs("This name is in another account. The job looks for it in Spark's own catalog."),
  'catalog-view': differs(
    'A catalog view lists what converted jobs have made. Its ids and dates are not those of U-SQL.',
    true,
  ),
  'external-source': differs(
    '{0} is read through JDBC, with a connection that is supplied when the job runs. Spark fetches all its rows, and filters them itself.',
  ),
  'python-version': differs('{0} was written for {1}. It runs unchanged on the version that the workers have.'),
  'native-reader': differs("Spark's own reader differs from the library's. {0}"),
  'json-row-path': differs(
    'This row path starts at an array, but JsonExtractor applies it to each outermost object, so it matches nothing. If the library was built before November 2016, drop the first step or add its source with --assemblies.',
  ),
  'unknown-setting': differs('The setting {0} is not documented, so its effect cannot be reproduced.'),
  'python-date-parse': differs(
    'DateTime.Parse in translated C# reads the usual en-US forms. It can refuse a rare one that .NET took, or take one that .NET refused.',
    true,
  ),
  'python-last-digit': differs(
    'Python and .NET compute powers, logarithms and angles in their own ways, so the last binary digit can differ.',
    true,
  ),
  'python-time-zones': differs(
    'Time zones follow the IANA history of each zone; Windows knew only its recent rules.',
    true,
  ),
  'python-uri': differs(
    'Uri follows .NET for web, FTP and file addresses. Rarer schemes, numeric hosts and international names can be spelt differently.',
    true,
  ),
  'hash-code': differs(
    "GetHashCode gives 64-bit .NET Framework's number for text, integers, reals, times and Guids. For other values only equality carries over.",
    true,
  ),
  'hash-order': differs('This table lists its entries in the order of insertion; .NET listed them by hash code.', true),
  'exception-text': differs(
    "The text of an exception that .NET itself threw can be worded differently, and a stack trace is Python's.",
    true,
  ),
  'compressed-bytes': differs(
    'The compressed bytes can differ from those of .NET. They unpack to the same data.',
    true,
  ),
  'assembly-version': differs(
    "The full name of a generic type leaves out the assembly and version of each type argument that is not .NET's own.",
    true,
  ),
  'stream-buffer': differs(
    'GetBuffer gives a copy of the bytes that were written, without the unused zeros after them.',
  ),
  unseeded: differs('These values are random, so each run gives others, and a row that is computed twice gets two.'),
} as const satisfies Record<string, Finding>;

export type FindingCode = keyof typeof FINDINGS;

export function finding(code: FindingCode, span: Span, ...subjects: string[]): Diagnostic {
  const { severity, message } = FINDINGS[code];
  return {
    code,
    severity,
    span,
    message: message.replace(/\{(\d)\}/g, (_, at: string) => subjects[Number(at)] ?? 'This'),
  };
}

export const isSaidOnce = (code: string): boolean =>
  Object.hasOwn(FINDINGS, code) && FINDINGS[code as FindingCode].once === true;

/** Why a section is left to a person. */
export const OBSTACLES = {
  'unknown-name': 'A column, variable, rowset or type is not defined where it is used.',
  'unknown-member': 'A method or property is not in the table of .NET members.',
  'type-mismatch': 'C# would not accept these types here.',
  'invalid-query': 'U-SQL would not accept this query.',
  'needs-constant': 'A format, pattern or option must be known while converting.',
  'not-supported': 'The converter has no Spark or Python form for this construct.',
  'too-large': 'The statement passes a limit on size or nesting.',
  'missing-assembly': 'The C# source of a referenced assembly was not found.',
  'missing-table': 'No script defines a table that is read.',
  'missing-object': 'No script defines a function, procedure, package or type.',
  'trained-model': 'A Cognitive operator is a trained model.',
  'depends-on-manual': 'It needs the type of something that an earlier section, left to a person, defines.',
} as const;

/** Stops the conversion of one section. Code that does not know the place leaves `span` to its caller. */
export class Obstacle extends Error {
  constructor(
    readonly code: keyof typeof OBSTACLES,
    message: string,
    readonly span?: Span,
    readonly subject?: string,
  ) {
    super(message);
  }

  /** The same, with a place if it has none. */
  at(span: Span): Obstacle {
    return this.span ? this : new Obstacle(this.code, this.message, span, this.subject);
  }

  diagnostic(fallback: Span): Diagnostic {
    return {
      code: this.code,
      severity: 'error',
      span: this.span ?? fallback,
      message: this.message,
      ...(this.subject && { subject: this.subject }),
    };
  }
}

const SLOWER = new Set<string>(['python-udf', 'loop', 'external-source'] satisfies FindingCode[]);

export type DiagnosticKind = 'left to a person' | 'behaves differently' | 'slower' | 'explanation';

export function kindOf({ code, severity }: Pick<Diagnostic, 'code' | 'severity'>): DiagnosticKind {
  if (severity === 'error') return 'left to a person';
  if (SLOWER.has(code)) return 'slower';
  return severity === 'warning' ? 'behaves differently' : 'explanation';
}
