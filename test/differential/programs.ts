// Uses of the class library that take several steps, which a random expression seldom makes. Each gives a string.
import type { Sample } from './generator.js';

const BODIES = [
  // A new entry takes the place of the last one removed.
  `var map = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { { "a", 1 }, { "b", 2 }, { "c", 3 } };
  map.Remove("A"); map.Remove("b"); map[s] = 4; map["z"] = 5; map["C"] += i; return string.Join(";", map);`,
  `var map = new Dictionary<int, int> { { 1, 1 }, { 2, 2 } }; foreach (var key in map.Keys) map[key + k * 2 + 9] = 0; return "";`,
  `var map = new Dictionary<object, string>(); map[i] = "int"; map[l] = "long"; map[c] = "char"; map[c.ToString()] = "text";
  map[d] = "double"; map[b] = "bool"; return string.Join(";", map.Values) + map.ContainsKey(d);`,
  `var seen = new HashSet<Tuple<string, int>>(); return "" + seen.Add(Tuple.Create(s, k)) + seen.Add(Tuple.Create(s, k));`,
  `var set = new HashSet<char>(s); set.ExceptWith("aeo"); set.UnionWith("xyza"); set.SymmetricExceptWith("lnq");
  return string.Concat(set) + string.Concat(new SortedSet<char>(set));`,
  `var map = new SortedDictionary<string, int>(StringComparer.Ordinal);
  foreach (var w in s.Split(',', ' ')) { int n; map.TryGetValue(w, out n); map[w] = n + 1; } return string.Join("", map);`,
  // The sort is not stable.
  `var items = Enumerable.Range(0, 30 + k * 5).ToList(); items.Sort((p, q) => p * 7 % 5 - q * 7 % 5); return string.Join(",", items);`,
  `var keys = s.ToCharArray(); var at = Enumerable.Range(0, keys.Length).ToArray(); Array.Sort(keys, at);
  return new string(keys) + string.Join("", at);`,
  `var stack = new Stack<char>(s); var queue = new Queue<char>(stack); queue.Enqueue(stack.Pop());
  var chain = new LinkedList<char>(queue); chain.AddAfter(chain.First, c); chain.RemoveLast(); return string.Concat(chain);`,
  `var bag = new ConcurrentBag<char>(s); var queue = new ConcurrentQueue<char>(bag); char first, second; var n = i;
  return "" + bag.TryTake(out first) + queue.TryDequeue(out second) + (first - second) + queue.Count + System.Threading.Interlocked.Increment(ref n) + n;`,
  // A query runs when it is read, and again each time.
  `var calls = 0; var query = s.Select(p => { calls++; return p; }).Where(p => p != 'a').Skip(1);
  return calls + " " + query.Take(2).Count() + " " + calls + " " + query.Count() + " " + calls;`,
  `var words = s.Split(',', ' ', 'a'); return string.Join(";", words.GroupJoin(words, w => w.Length, w => w.Length + 1, (w, g) => w + g.Count()))
  + string.Join(";", words.OrderByDescending(w => w.Length).ThenBy(w => w, StringComparer.Ordinal).ToLookup(w => w.Length % 2)[k]);`,
  `var random = new Random(i); var bytes = new byte[3]; random.NextBytes(bytes);
  return random.Next() + " " + random.Next(10) + " " + random.Next(-5, int.MaxValue) + " " + random.NextDouble().ToString("R") + bytes[2];`,

  `var stream = new MemoryStream(); var writer = new StreamWriter(stream, Encoding.Unicode); writer.Write(s); writer.Write(f);
  var before = stream.Length; writer.Write(new string('x', 1100)); before = before * 10000 + stream.Length; writer.Flush();
  stream.Position = 0; return before + new StreamReader(stream).ReadToEnd().Substring(0, 20);`,
  `var reader = new StreamReader(new MemoryStream(Encoding.UTF8.GetBytes("\\uFEFF" + s + "\\r\\n\\r😀\\n" + ns))); var lines = new List<string>();
  while (!reader.EndOfStream) lines.Add(reader.Peek() + reader.ReadLine()); return string.Join("|", lines) + (reader.ReadLine() == null);`,
  `var stream = new MemoryStream(); using (var writer = new BinaryWriter(stream, Encoding.UTF8, true)) {
  writer.Write(s.PadLeft(200)); writer.Write(i); writer.Write(m); writer.Write(c); writer.Write(e); writer.Write(b); writer.Write(ul); }
  stream.Seek(0, SeekOrigin.Begin); var reader = new BinaryReader(stream);
  return Convert.ToBase64String(stream.ToArray()) + reader.ReadString().Length + reader.ReadInt32() + reader.ReadDecimal() + reader.ReadChar();`,
  `var packed = new MemoryStream(); using (var writer = new StreamWriter(new GZipStream(packed, CompressionMode.Compress))) writer.Write(s + "!");
  using (var reader = new StreamReader(new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress))) return reader.ReadToEnd();`,
  `var bytes = new byte[4]; var stream = new MemoryStream(bytes); stream.Position = k & 3; stream.Write(new byte[] { y, 1 }, 0, 2);
  return BitConverter.ToString(bytes);`,
  `var text = new StringBuilder().Append(f).Append(t.DayOfWeek).Append(ni).AppendFormat("{0,8:F1}|{1:X}", e, sy).Insert(1, c);
  text.Length--; text[0] = '#'; return text.Replace("a", "<a>").ToString();`,

  `var match = Regex.Match("(a(b)c)" + s, @"^(?:[^()]|(?<open>\\()|(?<inner-open>\\)))+(?(open)(?!))");
  return string.Join("|", match.Groups["inner"].Captures.Cast<Capture>().Select(p => p.Index + p.Value)) + match.Length;`,
  `return Regex.Replace(s, @"(?<=\\w+)(?<v>[aeiou])|(?<v>\\d)", p => p.Groups["v"].Value.ToUpper()) + Regex.Replace(s, @"(\\w)(?<x>\\w)", "\${x}$1$+$$$9");`,
  `return string.Join("|", Regex.Split(s, @"(,)|\\s*")) + new Regex(@"[a-z] # letter", RegexOptions.IgnorePatternWhitespace).Replace(s, "[$\`]", 2);`,

  `return string.Format("{0:#,##0.00;(#,##0.00);zero} {0:0.###E+00} {0:E3} {0:G4} {0:R} {1:G} {1:N1} {1:#,0,.0k} {2:R}", d, m * 1.10m, f);`,
  `return (m / 3) + " " + (m * 0.10m) + " " + Math.Round(m, 2) + " " + decimal.Parse("1.500") + " " + (double)m + " " + (decimal)e;`,
  `var calendar = CultureInfo.InvariantCulture.Calendar; return "" + calendar.GetWeekOfYear(t, CalendarWeekRule.FirstFourDayWeek, DayOfWeek.Monday)
  + " " + calendar.GetWeekOfYear(t, CalendarWeekRule.FirstDay, DayOfWeek.Sunday) + " " + calendar.GetWeekOfYear(t, CalendarWeekRule.FirstFullWeek, DayOfWeek.Friday);`,
  `var time = DateTime.Parse(t.ToString("s") + "Z", null, DateTimeStyles.RoundtripKind);
  return time.Kind + time.ToString("o") + DateTimeOffset.Parse("2019-03-05T14:07:09.25-05:30").ToUniversalTime().ToString("o");`,
  `var all = ""; foreach (DayOfWeek day in Enum.GetValues(typeof(DayOfWeek))) all += day.ToString()[0];
  return all + (RegexOptions)k + Enum.Parse(typeof(DayOfWeek), "friday", true);`,
  `object value = Convert.ChangeType(numeral, typeof(long)); return value.GetType().Name + (value is int) + (long)value + typeof(int?).FullName.Length;`,
  `var messages = ""; try { int.Parse(numeral); } catch (FormatException x) { messages += x.Message; } catch (OverflowException x) { messages += x.Message; }
  try { messages += ns.Length; } catch (NullReferenceException x) { messages += x.GetType().FullName; } return messages;`,
  `var uri = new Uri(new Uri("http://Example.com:80/a/b/c?x=1"), "../d e/./f?y=2#z"); return uri.AbsoluteUri + uri + uri.Segments.Length;`,
];

export const PROGRAMS: Sample[] = BODIES.map((body) => ({
  type: 'string',
  text: `((Func<string>)(() => { ${body.replace(/\n\s*/g, ' ')} }))()`,
}));
