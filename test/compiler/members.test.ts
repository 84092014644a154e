// The .NET members that public scripts use most. The differential test checks their values.
import { expect, test } from 'vitest';
import { convert } from '../support/convert.js';

const ROWS = '@rows = EXTRACT s string, i int, d double, t DateTime, n int? FROM "/in.csv" USING Extractors.Csv();';

const EXPRESSIONS = `
DateTime.Parse(s, null, System.Globalization.DateTimeStyles.AssumeUniversal).ToUniversalTime().ToString()
s.Substring(s.IndexOf("a")).Split(new[] { "," }, StringSplitOptions.None).Length
Int32.Parse(s) + Int64.Parse(s) + Double.Parse(s) + Single.Parse(s)
new DateTime(t.Year, t.Month, t.Day, t.Hour, t.Minute, 0, DateTimeKind.Utc).Add(new TimeSpan(1, 0, 0)).Date.Ticks
s.StartsWith("a") || s.Contains("b") || String.IsNullOrEmpty(s) || String.IsNullOrWhiteSpace(s)
Encoding.GetEncoding("Windows-1252").GetString(Encoding.UTF8.GetBytes(s)) + Encoding.Unicode.GetByteCount(s)
Convert.ToString(Convert.ToInt32(s) + Convert.ToInt64(s) + Convert.ToDouble(Convert.ToDecimal(s)))
Convert.ToDateTime(s).AddDays(1).AddHours(d).AddMinutes(i).Subtract(DateTime.Now).TotalMinutes
(DateTime.UtcNow - DateTime.Today).Days + (int)t.DayOfWeek + n.Value
String.Format("{0} {1}", s.ToUpper(), s.ToLower()) + String.Concat(s.ToLowerInvariant(), String.Empty).Replace("a", "b")
Math.Round(Math.Pow(Math.Sqrt(Math.Exp(Math.Abs(d))), 2), 2)
String.Join(",", s.Split(new[] { ',' }, StringSplitOptions.RemoveEmptyEntries).Where(x => x != "a").Distinct().OrderBy(x => x).Skip(1).Take(2))
Enumerable.Range(0, i).SelectMany(x => s.Split(' ')).OrderByDescending(x => x.Length).Count()
new SQL.MAP<string, int?>(s.Split(' ').Select(x => new KeyValuePair<string, int?>(x, n))).Values.Count
new SQL.MAP<string, string> { { s, s } }.Select(pair => pair.Key + pair.Value).First()
Regex.Matches(Regex.Replace(s, "a", "b"), "(b)").Cast<Match>().Select(m => m.Groups[1].Value).Count()`;

test.each(EXPRESSIONS.trim().split('\n'))('%s converts to native Spark', (expression) => {
  const { manual, code } = convert(`${ROWS} @result = SELECT ${expression} AS v FROM @rows;`).job(new Map());
  expect(manual.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  expect(code).not.toContain('udf');
});
