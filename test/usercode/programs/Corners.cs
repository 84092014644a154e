// Places where Python's obvious spelling would give another answer.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;

namespace Programs.Other
{
    public static class Corners
    {
        public enum Level { Low, High }
        public enum Mask : long { Top = 1L << 40, Next }
        interface ISized { int Size { get; } }
        class Shrinking : ISized { int size = 6; public int Size { get { return size--; } } }
        class Parent { protected int count = 1; public virtual string Name() => "parent"; public virtual int Twice => count * 2; }
        class Child : Parent
        {
            public override string Name() { base.count += 4; return new[] { 1 }.Select(n => base.Name() + base.count + base.Twice).First(); }
            public override int Twice => 0;
            public override string ToString() => base.ToString().Length + "!";
        }
        class Tags : List<string> { public string Joined => string.Join("+", this); }
        class Counts : Dictionary<string, int> { int items = 5; public int Total() => Values.Sum() + items; }
        class Fault : Exception { string message = "own"; public Fault(string text, Exception inner) : base(text, inner) { } public string Own => message; }
        class Lamp { public Level Level { get; set; } public bool IsHigh => Level == Level.High; public string Text => Level.ToString(); public DateTime DateTime = DateTime.MinValue; }
        class Node<T> { public T Value; public Node<T> Next; public static Node<T> Of(T value) => new Node<T> { Value = value }; public class Pair { public T First; } }
        class Countdown : IEnumerator<int>, IEnumerable<int>
        {
            int left = 3;
            public int Current => left;
            object IEnumerator.Current => Current;
            public bool MoveNext() => --left >= 0;
            public void Reset() { }
            public void Dispose() { }
            public IEnumerator<int> GetEnumerator() => this;
            IEnumerator IEnumerable.GetEnumerator() => this;
        }
        struct Key : IComparable { public readonly string Text; public Key(string text) : this() { Text = text; } public int CompareTo(object other) => Text.Length - ((Key)other).Text.Length; }
        struct Cell { public int N; public void Bump() { N++; } }
        class Button { public event Action<int> Pressed; public void Press() { if (Pressed != null) Pressed(2); } }

        class Plain { public static int Seen = 1; static Plain() { log += "plain;"; Seen++; } }
        class Eager : Plain { static Eager() { log += "eager;"; } public Eager() { log += "made;"; } public Eager(int n) : this() { } }

        static string log;
        static T Note<T>(T value) { log += value + ";"; return value; }
        static int Depth<T>(T value, int n) => n == 0 ? typeof(T).Name.Length : Depth(value, n - 1);
        static bool TryGet<T>(object item, out T value) { value = item is T ? (T)item : default(T); return item is T; }

        public static string Falsy() { object zero = 0, no = false; string empty = ""; int? none = 0; return $"{zero ?? ""} {no ?? 0} [{empty ?? "x"}] {none ?? 5} {!string.IsNullOrEmpty(empty)} {!string.IsNullOrEmpty("a") && true}"; }
        public static string ChangingBound() { ISized sized = new Shrinking(); int rounds = 0; for (int i = 0; i < sized.Size; i++) rounds++; return rounds.ToString(); }
        public static string Bases() { var child = new Child(); return child.Name() + child + new Tags { "a", "b" }.Joined + new Counts { { "a", 1 } }.Total(); }
        public static string Faults() { try { throw new Fault("outer", new FormatException("inner")); } catch (Fault e) { return e.Message + e.InnerException.Message + e.Own + e.GetType().Name; } }
        public static string Namesakes() { var lamp = new Lamp { Level = Level.High }; return $"{lamp.IsHigh} {lamp.Text} {lamp.DateTime.Year} {(long)Mask.Next} {(Level)5} {typeof(Level).Name}"; }
        public static string Nested() { var node = Node<char>.Of('a'); node.Next = Node<char>.Of('b'); return node.Value + "" + node.Next.Value + new Node<int>.Pair().First + Depth(1L, 3) + TryGet("s", out int n) + n + TryGet(2.5, out double d) + d; }
        public static string Enumerators() => string.Concat(new Countdown()) + new[] { new Key("bb"), new Key("a") }.OrderBy(key => key).First().Text + default(Key).Equals(new Key());
        public static string Copies() { var cells = new[] { new Cell() }; foreach (var cell in cells) cell.Bump(); Cell? maybe = cells[0]; maybe.Value.Bump(); var map = new Dictionary<int, Cell> { { 1, cells[0] } }; var got = map[1]; got.Bump(); return "" + cells[0].N + maybe.Value.N + map[1].N + got.N; }
        public static string Events() { var button = new Button(); int total = 0; button.Press(); button.Pressed += n => total += n; button.Pressed += n => total *= 5; button.Press(); return total.ToString(); }

        public static string StaticConstructors() { log = "start;"; Plain.Seen += 5; new Eager(1); new Eager(); new Plain(); return log + Plain.Seen; }

        public static string Evaluation()
        {
            log = "";
            var found = Note("abc").Contains(Note("b")) | Note(false) & Note(true);
            var sum = Note<int?>(1) + Note<int?>(null);
            var less = Note<int?>(null) < Note<int?>(3);
            var named = Depth(n: Note(0), value: Note("v"));
            var pick = Note(true) ? Note(1) : Note(2);
            var first = Note<string>(null)?.Substring(Note(1)) ?? Note("z");
            return log;
        }

        public static string LoopCaptures()
        {
            var made = new List<Func<string>>();
            foreach (var word in new[] { "1", "2" })
            {
                for (int i = 0; i < word.Length + made.Count % 2; i++) { made.Add(() => word + i); if (i > 0) break; }
                int parsed;
                if (int.TryParse(word, out parsed)) made.Add(() => "p" + parsed);
                var query = from n in new[] { 1 } select word + n;
                made.Add(query.First);
            }
            return string.Join(" ", made.Select(each => each()));
        }

        public static string Counting()
        {
            var counts = new Dictionary<string, List<int>>(StringComparer.OrdinalIgnoreCase);
            var totals = new SortedDictionary<char, double>();
            var position = 0;
            foreach (Match match in Regex.Matches("b a B c a", @"\w"))
            {
                List<int> places;
                if (!counts.TryGetValue(match.Value, out places)) counts[match.Value] = places = new List<int>();
                places.Add(position++);
                places[0] += 10;
                totals[match.Value[0]] = (totals.ContainsKey(match.Value[0]) ? totals[match.Value[0]] : 0) + 1;
            }
            foreach (KeyValuePair<char, double> pair in totals.ToList()) totals[pair.Key] /= 4;
            return string.Join(";", counts.Select(pair => pair.Key + "=" + string.Join(",", pair.Value))) + string.Concat(totals) + Regex.Replace("a1", @"\d", m => (int.Parse(m.Value) + 1).ToString());
        }

        public static string Bytes()
        {
            var buffer = new byte[4];
            var text = new StringBuilder();
            using (var stream = new MemoryStream(Encoding.UTF8.GetBytes("héllo wörld")))
                for (int read; (read = stream.Read(buffer, 0, buffer.Length)) > 0;)
                {
                    buffer[0] ^= 0x20;
                    buffer[1] -= 200;
                    text.AppendFormat(CultureInfo.InvariantCulture, "{0:x2}{1}/{2} ", buffer[0], buffer[1], read).Length--;
                }
            char[] letters = "abc".ToCharArray();
            letters[1] = (char)(letters[1] - 'a' + 'A');
            byte[][] rows = { buffer, new byte[] { (byte)'a' } };
            return text + new string(letters) + rows[1][0] + buffer.Sum(b => b) + buffer.Reverse().ToArray()[0];
        }

        public static string Conversions()
        {
            object[] row = { 1, 2L, "3", 4.5m, Level.High, null, 'c', new[] { 1 }, new List<string>() };
            IEnumerable<object> texts = new List<string> { "a" };
            long wide = 'a';
            double? ratio = row.Length > 1 ? (int?)3 : null;
            return $"{(int)row[4]} {(Level)row[0]} {Convert.ToInt64(row[2]) + (long)row[1]} {(int?)row[5] == null} {row.OfType<string>().Count()} {row[7] is int[]} {row[8] is IEnumerable} {texts.First()} {wide} {ratio / 2} {row[3] as string == null} {row[1].GetType() == typeof(long)} {typeof(int?) == typeof(int)} {Convert.ChangeType("5", typeof(short))}";
        }
    }
}
