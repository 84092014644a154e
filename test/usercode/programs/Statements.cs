using System;
using System.Collections;
using System.Collections.Generic;
using System.IO;
using System.Text;

namespace Programs
{
    public static class Statements
    {
        class Resource : IDisposable
        {
            readonly StringBuilder log;
            readonly string name;
            public Resource(StringBuilder log, string name) { this.log = log.Append("+" + name); this.name = name; }
            public void Dispose() => log.Append("-" + name);
        }

        class Refused : InvalidOperationException
        {
            public int Code { get; }
            public Refused(int code) : base("refused " + code) { Code = code; }
        }

        static int field;
        static int Next() => ++field;

        public static string Loops()
        {
            var text = "";
            for (int i = 0; i < 3; i++) text += i;
            for (int i = 10; i >= 0; i -= 5) text += "," + i;
            for (int i = 0, j = 5; i < j; i++, j--) { if (i == 1) continue; text += ";" + i + j; }
            int n = 0;
            do { n++; if (n == 2) continue; text += "d" + n; } while (n < 2);
            while (true) { if (++n > 4) break; text += "w"; }
            for (byte b = 254; b != 1; b++) text += " " + b;
            return text;
        }

        public static string GrowingBound()
        {
            var items = new List<int> { 1 };
            for (int i = 0; i < items.Count; i++) if (items.Count < 4) items.Add(i);
            int limit = 3, rounds = 0;
            for (int i = 0; i < limit; i++) { if (i == 0) limit = 5; rounds++; }
            for (int i = 0; i < 6; i++) { rounds++; i++; }
            return items.Count + " " + rounds;
        }

        public static string Switches()
        {
            var text = new StringBuilder();
            for (int i = 0; i < 8; i++)
            {
                switch (i)
                {
                    default: text.Append('?'); break;
                    case 0: case 1: text.Append('a'); if (i == 1) break; text.Append('b'); break;
                    case 2: continue;
                    case 3: text.Append('c'); goto case 4;
                    case 4: { text.Append('d'); goto default; }
                    case 5: foreach (var c in "xy") { if (c == 'y') break; text.Append(c); } break;
                    case 6: if (i > 0) { if (i > 1) break; text.Append('!'); } text.Append('!'); break;
                }
                text.Append('.');
            }
            foreach (var word in new[] { "a", null, "z" })
                switch (word) { case "a": text.Append(1); break; case null: text.Append(2); break; }
            return text.ToString();
        }

        public static string Gotos()
        {
            int n = 0;
            var text = "";
        again:
            for (int i = 0; i < 3; i++)
                for (int j = 0; j < 3; j++)
                {
                    if (++n == 2) goto again;
                    if (n == 7) goto done;
                    text += i + "" + j + " ";
                }
            text += "never";
        done:
            return text;
        }

        static string Catch(Action act)
        {
            try { act(); return "fine"; }
            catch (Refused e) when (e.Code == 1) { return "one"; }
            catch (InvalidOperationException e) { return e.Message; }
            catch (Exception e) { return e.GetType().Name; }
        }

        public static string Exceptions()
        {
            string none = null;
            var two = new int[2];
            int minus = -1;
            return string.Join("|", Catch(() => { throw new Refused(1); }), Catch(() => { throw new Refused(2); }), Catch(() => none.Trim()), Catch(() => two[2] = 1),
                Catch(() => two[minus]++), Catch(() => { var c = "ab"[minus]; }), Catch(() => { var x = new Dictionary<int, int>()[1]; }), Catch(() => { var a = new int[minus]; }),
                Catch(() => { foreach (var c in none) { } }), Catch(() => { none = none ?? throw new FormatException(); }), Catch(() => { }));
        }

        public static string Finally()
        {
            var log = new StringBuilder();
            try
            {
                try { throw new ArgumentException("x"); }
                catch (ArgumentException) { log.Append("a"); throw; }
                finally { log.Append("b"); }
            }
            catch { log.Append("c"); }
            for (int i = 0; i < 2; i++) try { continue; } finally { log.Append(i); }
            return log.ToString();
        }

        public static string Usings()
        {
            var log = new StringBuilder();
            using (var a = new Resource(log, "a"))
            using (new Resource(log, "b"))
            using (Resource none = null)
                log.Append("!");
            try { using (Resource c = new Resource(log, "c"), d = new Resource(log, "d")) throw new IOException(); } catch (IOException) { }
            using (var reader = new StringReader("x\ny"))
            {
                string line;
                while ((line = reader.ReadLine()) != null) log.Append(line);
            }
            return log.ToString();
        }

        static IEnumerable<int> Count(StringBuilder log, int to)
        {
            using (new Resource(log, "r"))
                for (int i = 1; ; i++) { if (i > to) yield break; yield return i; to--; }
        }

        static IEnumerable<int> Nothing() { yield break; }

        public static string Iterators()
        {
            var log = new StringBuilder();
            var numbers = Count(log, 3);
            log.Append("start");
            foreach (var n in numbers) log.Append(n);
            foreach (var n in numbers) { log.Append(n); break; }
            foreach (var n in Nothing()) log.Append(n);
            using (var cursor = numbers.GetEnumerator()) while (cursor.MoveNext()) log.Append(cursor.Current);
            return log.ToString();
        }

        static void Swap<T>(ref T a, ref T b) { var t = a; a = b; b = t; }
        static bool Halve(int n, out int half) { half = n / 2; return n % 2 == 0; }
        static int Twice(int n) { Swap(ref n, ref field); return n * 2; }

        public static string References()
        {
            int x = 1;
            var pair = new[] { 2, 3 };
            field = 4;
            Swap(ref x, ref pair[1]);
            Swap(ref field, ref pair[0]);
            Halve(9, out _);
            return Halve(8, out var half) && int.TryParse("5", out int five) ? $"{x} {pair[0]} {pair[1]} {field} {half} {five} {Twice(1)}" : "no";
        }

        public static string Order()
        {
            field = 0;
            var items = new int[5];
            items[Next()] = Next();
            items[Next()] += 10;
            field = 0;
            items[field] = Next();
            var map = new Dictionary<int, int>();
            map[Next()] = Next();
            map[2]++;
            return string.Join(",", items) + " " + map[2];
        }

        public static string Grids()
        {
            var grid = new int[2, 3];
            int[,] given = { { 1, 2 }, { 3, 4 } };
            var jagged = new int[2][];
            jagged[0] = new[] { 1, 2 };
            for (int i = 0; i < grid.GetLength(0); i++) for (int j = 0; j < grid.GetLength(1); j++) grid[i, j] += i * 3 + j;
            int sum = 0;
            foreach (int n in given) sum = sum * 10 + n;
            return $"{grid[1, 2]} {grid.Length} {sum} {jagged[0][1]} {jagged[1] == null} {new bool[1][0]} {new byte[] { 1, 255 }[1]}";
        }

        public static string Patterns()
        {
            var text = "";
            foreach (object item in new ArrayList { 1, "two", 3.5, null, DateTime.MinValue })
                text += item is int n && n > 0 ? "i" + n : item is string s ? s.ToUpper() : item == null ? "-" : item is DateTime ? "date" : "?";
            foreach (string word in new ArrayList { "a" }) text += word.Length;
            return text;
        }

        public static string Names()
        {
            int len = 1, str = 2, Value = 3, value = 4, lambda = 5, None = 6, net = 7, l = 8, self = 9;
            var list = new List<int> { len, str, Value, value, lambda, None, net, l, self };
            return list.Count + string.Concat(list) + nameof(list);
        }
    }
}
