// The rows that every random expression is tried on: each column's edge values, as C# that is U-SQL too.
const text = (...values: string[]): string[] => values.map((value) => JSON.stringify(value));

// prettier-ignore
export const COLUMNS: readonly (readonly [name: string, type: string, values: readonly string[]])[] = [
  ['i', 'int', ['0', '1', '-1', '2', '7', '-7', '12', '100', '255', '65536', 'int.MaxValue', 'int.MinValue']],
  ['k', 'int', ['1', '0', '2', '3', '-1', '4', '1', '2', '5', '33', '-2', '0']],
  ['ni', 'int?', ['null', '0', '5', '-3', 'null', 'int.MaxValue', '1', '2', 'null', '7', '-7', '10']],
  ['l', 'long', ['0L', '-1L', '3L', '4294967296L', 'long.MaxValue', 'long.MinValue', '9007199254740993L', '-15L', '1000L', '1550000000L', '86400000L', '7L']],
  ['nl', 'long?', ['3L', 'null', '0L', 'long.MinValue', '-1L', 'null', '12L', '5000000000L', '2L', '1L', 'null', '-9L']],
  ['y', 'byte', ['0', '1', '127', '128', '255', '7', '200', '16', '65', '2', '99', '254']],
  ['sy', 'sbyte', ['-128', '127', '0', '-1', '5', '1', '-5', '64', '2', '100', '-100', '9']],
  ['h', 'short', ['32767', '-32768', '0', '1', '-1', '300', '-300', '7', '255', '2', '12', '1000']],
  ['uh', 'ushort', ['65535', '0', '1', '32768', '97', '8364', '7', '256', '48', '2', '10', '40000']],
  ['u', 'uint', ['0u', '1u', '4294967295u', '2147483648u', '7u', '100u', '65536u', '3u', '2147483647u', '10u', '2u', '3000000000u']],
  ['ul', 'ulong', ['0ul', '18446744073709551615ul', '1ul', '9223372036854775808ul', '7ul', '10ul', '4294967296ul', '3ul', '255ul', '9223372036854775807ul', '2ul', '12345678901234567890ul']],
  ['d', 'double', ['0.0', '0.5', '-2.5', '1.5', '0.1', '1e15', '1234.5678', '-1e-7', 'double.NaN', 'double.PositiveInfinity', '2.675', '3e9']],
  ['e', 'double', ['2.0', '0.0', '3.0', '-0.25', '7.0', '0.5', '10.0', '1.0', '-1.0', '1.005', '100.0', '-3.5']],
  ['nd', 'double?', ['null', '1.0', 'double.NaN', '0.0', '-4.5', 'null', '2.5', 'double.NegativeInfinity', '1e300', '0.125', 'null', '99.995']],
  ['f', 'float', ['0f', '0.1f', '-1.5f', '16777216f', '2.5f', '3.14159274f', 'float.NaN', '1e-3f', '100f', '1e10f', '-7f', '0.3f']],
  ['m', 'decimal', ['0m', '1m', '-2.5m', '0.125m', '19.99m', '1000000.005m', '3.5m', '-0.001m', '12m', '0.5m', '2147483647.5m', '7.25m']],
  ['nm', 'decimal?', ['1.5m', 'null', '0m', '-8m', 'null', '2m', '0.05m', '100m', '4.445m', 'null', '-1.25m', '3m']],
  ['b', 'bool', ['true', 'false', 'true', 'true', 'false', 'false', 'true', 'false', 'true', 'false', 'false', 'true']],
  ['nb', 'bool?', ['null', 'true', 'false', 'null', 'true', 'false', 'true', 'null', 'false', 'null', 'true', 'false']],
  ['c', 'char', ["'a'", "'Z'", "'0'", "' '", "'\\u00df'", "'\\u00e9'", "','", "'\\t'", "'9'", "'\\u20ac'", "'-'", "'b'"]],
  ['s', 'string', text('', 'a', 'Hello, World', '  padded\t', 'a,b,,c', 'Straße', 'ÀÉÎ õü', 'banana', 'x1-y22_z333', "it's \"50%\" \\ {0} $1", 'ΟΔΟΣ', 'line\nbreak\n')],
  ['ns', 'string', ['null', ...text('a', '', 'an', ',', 'A'), 'null', ...text('b', ' ', 'World', 'ss', '\u00a0x')]],
  ['numeral', 'string', [...text('0', '42', '-7', ' +15 ', '3.75', '1,234.5', '2147483648', '1e3', 'abc', '', 'ff'), 'null']],
  ['truth', 'string', [...text('true', 'False', ' TRUE ', 'yes', '1', '', 'false', 'True', 'no', 'FALSE', 't'), 'null']],
  ['spelled', 'string', text('2019-03-05', '3/5/2019', '2020-02-29 23:59:59', '2019-02-29', '12/31/1999 11:59 PM', 'March 5, 2019', '20190305', '2019-03-05T14:07:09.123', 'soon', '05-Mar-19', '1/2/2003 4:05:06 AM', '')],
  ['lasting', 'string', text('1:02:03', '-0:30', '3.04:05:06.7', '7', '25:00:00', '1:60', 'x', '00:00:00', ' 2:3:4 ', '1:2:3:4', '23:59:59.9999999', '')],
  ['guid', 'string', text('0f8fad5b-d9cb-469f-a165-70867728950e', '{7C9E6679-7425-40DE-944B-E07FC1F90AE7}', 'ffffffffffffffff0000000000000001', '00000000-0000-0000-0000-000000000000', 'nope', '80000000-0000-0000-0000-000000000000').flatMap((value) => [value, value])],
  ['address', 'string', text('http://example.com', 'https://Example.org:8443/a/b.html?x=1&y=2#top', 'ftp://me@files.example.net/pub/', 'no address', 'http://example.com/a%20b/?q=%C3%A9', 'https://example.com/#').flatMap((value) => [value, value])],
  ['t', 'DateTime', ['2019, 3, 5', '2020, 2, 29, 23, 59, 59', '1, 1, 1', '9999, 12, 31, 23, 59, 59, 999', '1969, 12, 31, 23, 59, 59, 500', '2000, 1, 31, 12, 0, 0', '1582, 10, 10', '2021, 3, 14, 2, 30, 0', '1900, 2, 28, 0, 5, 9, 70', '2038, 1, 19, 3, 14, 8', '2019, 12, 31, 13, 0, 0', '1970, 1, 1'].map((parts) => `new DateTime(${parts})`)],
  ['nt', 'DateTime?', ['', '2019, 3, 5', '2020, 3, 1, 6, 0, 0', '', '1999, 12, 31', '2000, 1, 31, 12, 0, 0', '2024, 2, 29, 1, 2, 3, 4', '', '1950, 6, 15', '2019, 1, 1', '2020, 1, 1', '1970, 1, 2'].map((parts) => (parts ? `new DateTime(${parts})` : 'null'))],
];

export const ROW_COUNT = 12;

export const rowValues = (row: number): string[] => COLUMNS.map(([, type, values]) => `(${type})(${values[row]})`);

const rows = Array.from({ length: ROW_COUNT }, (_, row) => `(${row}, ${rowValues(row).join(', ')})`);

/** The statement that defines `@rows`. */
export const ROWS = `@rows = SELECT * FROM (VALUES ${rows.join(', ')}) AS r(Id, ${COLUMNS.map(([name]) => name).join(', ')});`;
