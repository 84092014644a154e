// The overloads, inference and idioms that ordinary code leans on.
using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;

namespace Programs
{
    using Other;

    public static class Everyday
    {
        enum State { Start, Quoted = 'q', Done = Start + 1 }
        const char Quote = '"';
        const double Radians = Math.PI / 180;
        const string Prefix = nameof(Everyday) + ":";
        const long Big = int.MaxValue + 1L;
        const decimal Rate = 0.2m * 2;
        const bool Verbose = Big > 0 && !false;
        static readonly char[] Separators = { ',', ';' };
        static readonly Lazy<HashSet<string>> Stop = new Lazy<HashSet<string>>(() => new HashSet<string>(new[] { "a" }) { "the" });
        static readonly IReadOnlyDictionary<State, Tuple<int, string>> Table = new Dictionary<State, Tuple<int, string>> { { State.Start, Tuple.Create(1, "one") } };

        class Sale { public DateTime Day; public decimal? Amount; public string Shop { get; set; } = "none"; public float Weight = 1 / 3f; }

        static readonly List<Sale> Sales = Enumerable.Range(1, 4).Select(n => new Sale { Day = new DateTime(2020, n, n), Amount = n == 2 ? (decimal?)null : n * 1.5m, Shop = n % 2 == 0 ? "b" : "a" }).ToList();

        static T? Parse<T>(string text, Func<string, T> parse) where T : struct { try { return parse(text); } catch (FormatException) { return null; } }
        static TValue Get<TKey, TValue>(this IDictionary<TKey, TValue> map, TKey key, TValue fallback = default(TValue)) { TValue found; return map.TryGetValue(key, out found) ? found : fallback; }
        static IEnumerable<List<T>> Batch<T>(this IEnumerable<T> items, int size) { var batch = new List<T>(size); foreach (var item in items) { batch.Add(item); if (batch.Count == size) { yield return batch; batch = new List<T>(); } } if (batch.Any()) yield return batch; }
        static T As<T>(object value) => (T)Convert.ChangeType(value, Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T), CultureInfo.InvariantCulture);
        static string Scale(double by = Radians * 180, decimal rate = Rate, long most = long.MaxValue, string text = Prefix, bool loud = Verbose, StringComparison how = StringComparison.Ordinal, DateTime day = default(DateTime), float part = 1 / 2f) => $"{by:F2} {rate} {most} {text} {loud} {how} {day.Year} {part}";

        public static string Constants() => $"{Radians:F4} {Prefix} {Big} {Rate} {(int)State.Quoted} {State.Done} {Stop.Value.Count} {Table[State.Start].Item2} {Corners.Level.High} " + Scale();
        public static string Generics() => $"{Parse("1", int.Parse)} [{Parse("x", double.Parse)}] {new Dictionary<string, int>().Get("a")} {new Dictionary<int, string>().Get(1, "z")} {"abcde".Batch(2).Last()[0]} {As<int?>("3") + 1} {As<double>(2) / 4}";

        public static string Csv()
        {
            var fields = new List<string>();
            var field = new StringBuilder();
            var state = State.Start;
            var line = "a,\"b,\"\"c\";d";
            for (var i = 0; i <= line.Length; ++i)
            {
                var c = i < line.Length ? line[i] : ',';
                switch (c)
                {
                    case Quote:
                        if (state == State.Quoted && i + 1 < line.Length && line[i + 1] == Quote) field.Append(line[++i]);
                        else state = state == State.Quoted ? State.Done : State.Quoted;
                        break;
                    case ',':
                    case ';':
                        if (state == State.Quoted) goto default;
                        fields.Add(field.ToString());
                        field.Length = 0;
                        break;
                    default:
                        field.Append(c);
                        break;
                }
            }
            return string.Join("|", fields);
        }

        public static string Reports()
        {
            var byShop = Sales.GroupBy(s => s.Shop, (shop, all) => new { shop, Total = all.Sum(s => s.Amount) ?? 0, Last = all.Max(s => s.Day) }).OrderByDescending(x => x.Total).ToList();
            var lookup = Sales.ToLookup(s => s.Day.DayOfWeek == DayOfWeek.Sunday);
            var copy = new List<Sale>(Sales);
            copy.Sort((a, b) => b.Day.CompareTo(a.Day));
            copy.RemoveAll(s => !s.Amount.HasValue);
            var gaps = copy.Zip(copy.Skip(1), (a, b) => (a.Day - b.Day).TotalDays).DefaultIfEmpty(-1).Average();
            var words = "x y;z".Split(Separators, StringSplitOptions.RemoveEmptyEntries).SelectMany(part => part.Split(' ')).ToArray();
            Array.Sort(words, (a, b) => string.CompareOrdinal(b, a));
            return string.Format("{0} {1:yyyy-MM-dd} {2} {3} {4} {5} {6}", byShop[0].Total, byShop[1].Last, lookup[true].Count(), gaps, words[0], Math.Round(Sales.Average(s => s.Amount).Value, 1), Sales.Sum(s => s.Weight))
                + Math.Max(1, 2L) + Math.Min(1.5f, 2) + Math.Abs((short)-3) + Math.Round(5 / 2m) + Math.Floor(7 / 2d) + Sales.Aggregate(0m, (sum, s) => sum + s.Amount.GetValueOrDefault()) + Sales.Min(s => s.Amount)?.ToString("F2");
        }

        public static string Types()
        {
            var text = new StringWriter();
            foreach (var value in new object[] { 1, "s", 2.5, true, DateTime.MaxValue, null, new byte[1], Guid.Empty })
            {
                var type = value?.GetType();
                switch (Type.GetTypeCode(type))
                {
                    case TypeCode.Int32: case TypeCode.Double: text.Write(Convert.ToDouble(value) * 2); break;
                    case TypeCode.Boolean: text.Write((bool)value ? 'y' : 'n'); break;
                    case TypeCode.DateTime: text.Write("{0:yy}", value); break;
                    default: text.Write(type == typeof(byte[]) ? ((byte[])value).Length.ToString() : value as string ?? type?.Name ?? "null"); break;
                }
            }
            State state;
            return text + string.Concat(Enum.GetValues(typeof(State)).Cast<State>().Select(s => (int)s)) + Enum.TryParse("done", true, out state) + state + Regex.Matches("a1b22", @"\d+").Cast<Match>().Sum(m => m.Length) + ((State[])Enum.GetValues(typeof(State))).Length;
        }

        public static string Stacks()
        {
            var stack = new Stack<KeyValuePair<int, char>>();
            var queue = new Queue<int?>(new int?[] { 1, null });
            var cost = new double[3][];
            for (int i = cost.Length - 1; i >= 0; i--) cost[i] = Enumerable.Repeat(0.5, i + 1).ToArray();
            stack.Push(new KeyValuePair<int, char>(1, 'c'));
            ulong hash = 14695981039346656037;
            foreach (char c in "ab") hash = (hash ^ c) * 1099511628211;
            long ticks = 0;
            while (queue.Count > 0 && queue.Peek() != null) ticks += (long)queue.Dequeue() << 40;
            var span = TimeSpan.Zero;
            span += TimeSpan.FromMinutes(ticks % 7);
            var day = new DateTime(2020, 1, 1);
            int days = 0;
            for (var at = day; at < day.AddDays(3); at = at.AddDays(1)) days++;
            return stack.Pop() + " " + hash % 1000 + " " + cost[2].Sum() + " " + -span + days + stack.FirstOrDefault().Key + (ticks > 0 ? 1 : 2.5) + (days > 5 ? null : "x");
        }
    }
}
