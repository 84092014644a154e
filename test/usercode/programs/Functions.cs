using System;
using System.Collections.Generic;
using System.Linq;

namespace Programs
{
    public static class Functions
    {
        delegate bool Reader(string text, out int value);
        delegate int Step(int n);

        class Person { public string Name; public int Age; public int? Team; }

        static readonly Person[] People =
        {
            new Person { Name = "Ann", Age = 31, Team = 1 }, new Person { Name = "Bo", Age = 25, Team = 2 },
            new Person { Name = "Cy", Age = 31, Team = 1 }, new Person { Name = "Di", Age = 40 },
        };

        static readonly Func<int, int> Factorial = n => { var total = 1; while (n > 1) total *= n--; return total; };
        static readonly Dictionary<string, Func<double, double, double>> Signs = new Dictionary<string, Func<double, double, double>> { { "+", (a, b) => a + b }, { "max", Math.Max } };

        static int Double(int n) => n * 2;
        static Func<int> Counter() { int count = 0; return () => ++count; }
        static R Apply<T, R>(T value, Func<T, R> change) => change(value);

        public static string Closures()
        {
            var made = new List<Func<int>>();
            for (int i = 0; i < 2; i++) made.Add(() => i);
            for (int i = 0; i < 2; i++) { int copy = i; made.Add(() => copy); }
            foreach (var n in new[] { 5, 6 }) made.Add(() => { return Apply(0, zero => n + zero); });
            foreach (var n in new[] { 7, 8 }) { int own = n; made.Add(() => own++); }
            { var kept = 3; made.Add(() => kept); }
            { var kept = 4; made.Add(() => kept); }
            var counter = Counter();
            counter();
            int total = 0;
            made.ForEach(each => total += each());
            return string.Join(",", made.Select(each => each())) + " " + counter() + " " + total;
        }

        public static string Delegates()
        {
            Step step = Double;
            Reader read = int.TryParse;
            Func<int, int> fib = null;
            fib = n => n < 2 ? n : fib(n - 1) + fib(n - 2);
            Func<int, Func<int, int>> add = a => b => a + b;
            var log = "";
            Action<string> say = null;
            say?.Invoke("lost");
            say += word => log += word;
            say += delegate (string word) { log += word.ToUpper(); };
            say("a");
            int value;
            return $"{step(4)} {read("12", out value)} {value} {fib(10)} {add(1)(2)} {log} {Factorial(5)} {Signs["max"](1, 2)} {Apply("x", s => s.Length > 0)} {new Step(n => -n)(1)}";
        }

        public static string Methods() => string.Join("|",
            "1,2,3".Split(',').Select(int.Parse).Select(Double).Where(n => n > 2).Sum(),
            People.Average(p => p.Age), People.Max(p => p.Name), People.Sum(p => p.Team), People.Sum(p => p.Age * 0.5m),
            string.Concat(People.OrderByDescending(p => p.Age).ThenBy(p => p.Name).Select((p, at) => at + p.Name)),
            People.ToDictionary(p => p.Name, p => p.Age)["Bo"], Enumerable.Range(1, 4).Aggregate(1L, (a, b) => a * b),
            "hello".Count(char.IsLetter), new string("abc".Reverse().ToArray()), Enumerable.Count(People), string.Join("", "ab".Select(c => (char)(c + 1))),
            People.Select(p => { if (p.Age > 30) return p.Name; return null; }).Count(name => name != null));

        public static string Deferred()
        {
            int least = 30;
            var older = People.Where(p => p.Age > least);
            int first = older.Count();
            least = 35;
            return first + " " + older.Count();
        }

        public static string Queries()
        {
            var teams = new[] { new { Id = (int?)1, Title = "red" }, new { Id = (int?)3, Title = "blue" } };
            var joined = from p in People join t in teams on p.Team equals t.Id let size = p.Name.Length where size > 1 orderby p.Age descending, p.Name descending select p.Name + t.Title + size;
            var outer = from t in teams join p in People on t.Id equals p.Team into members from m in members.DefaultIfEmpty() select t.Title + m?.Name;
            var grouped = from p in People group p.Name by p.Age into g orderby g.Key select g.Key + string.Concat(g);
            var typed = from int n in new object[] { 1, 2 } select n * n;
            return string.Join(" ", joined.Concat(outer).Concat(grouped)) + typed.Last();
        }

        public static string Anonymous()
        {
            var one = new { People[0].Name, Size = 2.5, @class = 'c' };
            var groups = People.GroupBy(p => new { p.Age, p.Team }).Select(g => g.Count());
            return $"{one} {one.Equals(new { Name = "Ann", Size = 2.5, @class = 'c' })} {one.@class} {string.Concat(groups)} {Tuple.Create(1, "a").Item2}";
        }

        static (int Low, long High) Bounds(int[] all) => (all.Min(), all.Max());

        public static string Tuples()
        {
            var bounds = Bounds(new[] { 3, 1, 2 });
            int a = 1, b = 2;
            (a, b) = (b, a);
            return $"{bounds.Low} {bounds.Item2} {bounds} {a}{b}";
        }
    }
}
