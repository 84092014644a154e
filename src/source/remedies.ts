// What to do about each error and warning. docs/diagnostics.md is made from this.
import type { FindingCode, OBSTACLES } from './findings.js';

type Code = FindingCode | keyof typeof OBSTACLES | 'syntax-error';

// prettier-ignore
const ADVICE: readonly (readonly [string, ...Code[]])[] = [
  ['Mend the script, or write the section yourself.', 'syntax-error', 'type-mismatch', 'invalid-query'],
  ['Mend the name. If it is C#, name the folder of its source with `--assemblies`.', 'unknown-name'],
  ['Write the section or the method yourself. Only that one is affected.', 'unknown-member', 'not-supported'],
  ['Split the statement, or write the section yourself.', 'too-large'],
  ['Write the value as a constant, or write the section yourself.', 'needs-constant'],
  ['Name the folder of its source with `--assemblies`. With only a DLL, write the listed members yourself.', 'missing-assembly'],
  ['Give its columns in the wizard, or its DDL with `--definitions`.', 'missing-table'],
  ['Convert its script too, or name it with `--definitions`.', 'missing-object'],
  ['Fill in the proposed function with a call of the service that the message names.', 'trained-model'],
  ['Settle the earlier section. A cast there gives this one the type that it needs.', 'depends-on-manual'],
  ['Check that your values fit, and that no reader compares the text of a number.', 'decimal-range', 'decimal-text'],
  ['Compare such columns with a tolerance, as `verify` does.', 'last-digit', 'python-last-digit'],
  ['If the job fails on an item that LINQ would have skipped, filter the items first.', 'eager-linq'],
  ['Nothing, unless the seventh decimal of a second matters. Then keep the ticks in a `long`.', 'date-ticks'],
  ['Check the inputs for time zones. To keep a field as it is, extract it as a `string`.', 'date-field'],
  ['Give the outputter a `dateTimeFormat` that writes the zone that you want.', 'date-kind'],
  ['Use `ParseExact` with the format that your data has.', 'date-parse', 'python-date-parse'],
  ['For a repeatable job, pass the time as a job argument.', 'clock'],
  ['Use `StringComparison.Ordinal` where code order will do, or check a sample with `verify`.', 'culture-order', 'culture-search'],
  ['Replace null with empty text before the call, if the old result was an accident.', 'join-null-first'],
  ['Spell the format out.', 'windows-format'],
  ['Check dates from before the last change of rules in that zone.', 'time-zone-rules', 'python-time-zones'],
  ['Check a sample of unusual addresses with `verify`.', 'uri-form', 'python-uri'],
  ['Write the rowset to a file or table if two readers must see the same values.', 'random-value', 'unseeded'],
  ['Nothing, unless the job is too slow. Then take the native proposal, or write one.', 'python-udf', 'loop'],
  ['Pass what you need as a job argument.', 'job-info'],
  ['Pass it with `--param`. If its type is wrong, add a `DECLARE EXTERNAL`.', 'undeclared-variable'],
  [
    'Compare with archived output through `verify`. If it differs, edit the section.',
    'variable-set', 'nan-order', 'like-null', 'case-null', 'lag-default', 'aggregate-nulls', 'single-row-spread',
    'map-repeated-key', 'map-update', 'pivot-count', 'outer-apply-null', 'file-set', 'split-output', 'file-option', 'unknown-setting',
  ],
  ['Nothing, unless you relied on that failure. Then check the order in the operator.', 'sorted-by'],
  ['Add brackets to the script.', 'set-precedence'],
  ['Write the frame in the script.', 'last-value-frame'],
  ['Cast the value to its type where it is made.', 'unknown-column-type'],
  ["Take the time from the file's path or content.", 'file-created'],
  ['Give the precision in `columnOptions`.', 'parquet-decimal'],
  ['Read files of different schemas with separate `EXTRACT`s.', 'parquet-set'],
  ['Set a lifecycle rule on the storage account.', 'output-expiration'],
  ['Check that the first is the one meant. If not, name the scripts in the order in which they run.', 'conflicting-definitions'],
  ["Move that account's tables to the same Spark catalog.", 'other-account'],
  ["Use Spark's own catalog functions for more than names and columns.", 'catalog-view'],
  ['Supply the connection as [Tables](tables.md) describes. To filter on the server, use `EXECUTE`.', 'external-source'],
  ['Run it once with `verify`, and install its packages on the workers.', 'python-version'],
  ['Take the translated proposal if this matters for your data.', 'native-reader'],
  ['Mend the row path as the message says.', 'json-row-path'],
  ['If the value is stored or compared with old data, use a named hash such as MD5.', 'hash-code'],
  ['Sort the entries if their order matters.', 'hash-order'],
  ['Nothing, unless the output holds these texts or bytes. Then leave that column out of comparisons.', 'exception-text', 'compressed-bytes', 'assembly-version', 'stream-buffer'],
];

export const REMEDIES: ReadonlyMap<string, string> = new Map(
  ADVICE.flatMap(([advice, ...codes]) => codes.map((code) => [code, advice] as const)),
);
