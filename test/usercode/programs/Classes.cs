using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using Pairs = System.Collections.Generic.Dictionary<string, int>;
using static System.Math;

namespace Programs
{
    interface IShape { double Area { get; } string Describe(string prefix = "a"); }

    class Square : Shape, IComparable<Square>
    {
        public Square() : this(1) { }
        public Square(double side) : base("square") { Side = side; }
        public Square(string side) : base() { Side = double.Parse(side); }
        public double Side { get; private set; }
        public override double Area => Side * Side;
        public override string Describe(string prefix) => base.Describe(prefix) + "!";
        public new string Kind() => "derived";
        public int CompareTo(Square other) => Side.CompareTo(other.Side);
        string Secret() => "square's";
    }

    sealed class Tile : Square { readonly List<int> marks = new List<int> { 1 }; public Tile() : base(3) { marks.Add(2); } public int Marks => marks.Count; }

    abstract class Shape : IShape
    {
        protected readonly string name;
        public static int Made;
        protected Shape(string name) { this.name = name; Made++; }
        protected Shape() : this("unnamed") { }
        public abstract double Area { get; }
        public virtual string Describe(string prefix = "a") => $"{prefix} {name} of {Area} {Secret()}";
        public string Kind() => "base";
        string Secret() => "shape's";
    }

    struct Point
    {
        public int X, Y;
        public Point(int x, int y) { X = x; Y = y; }
        public void Move() { X++; }
        public static Point operator +(Point a, Point b) => new Point(a.X + b.X, a.Y + b.Y);
        public static Point operator -(Point a) => new Point(-a.X, -a.Y);
        public override string ToString() => $"({X},{Y})";
    }

    struct Segment { public Point From, To; }

    class Money : IEquatable<Money>
    {
        public decimal Amount;
        public static implicit operator Money(decimal amount) => new Money { Amount = amount };
        public static explicit operator int(Money money) => (int)money.Amount;
        public static bool operator ==(Money a, Money b) => a?.Amount == b?.Amount;
        public static bool operator !=(Money a, Money b) => !(a == b);
        public bool Equals(Money other) => this == other;
        public override bool Equals(object other) => Equals(other as Money);
        public override int GetHashCode() => (int)Amount;
    }

    [Flags] enum Access : byte { None, Read, Write, Run = 1 << 2, All = Read | Write | Run }
    enum Color { Red = -1, Green, Blue = 5 }

    class Bag<T> : IEnumerable<T>
    {
        T[] items = new T[2];
        public int Count { get; private set; }
        public T this[int at] { get { return at < Count ? items[at] : default(T); } set { items[at] = value; } }
        public string this[string key, int times] => key + times + typeof(T).Name;
        public void Add(T item) { if (Count == items.Length) Array.Resize(ref items, Count * 2); items[Count++] = item; }
        public IEnumerator<T> GetEnumerator() { for (int i = 0; i < Count; i++) yield return items[i]; }
        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    class Words : Bag<string> { }

    static class Order
    {
        public static string Log = "a";
        public static readonly int Length = Log.Length;
        static Order() { Log += "b"; }
        public static int Calls { get; set; } = 2;
        public static int Doubled { get { return Calls * 2; } set { Calls = value / 2; } }
    }

    partial class Halves { public int Left = 1; partial void Skipped(); public int Sum() { Skipped(); return Left + Right + Inner.Three; } }
    partial class Halves { public int Right = 2; public static class Inner { public const int Three = 3; } }

    class ByLength : IComparer<string>, IEqualityComparer<string>
    {
        public int Compare(string a, string b) => a.Length - b.Length;
        bool IEqualityComparer<string>.Equals(string a, string b) => a.Length == b.Length;
        int IEqualityComparer<string>.GetHashCode(string a) => a.Length;
    }

    class Car { public Color Color { get; set; } public List<string> Tags { get; } = new List<string>(); public Car Spare; public Point At { get; set; } public bool IsBlue => Color == Color.Blue; }

    static class Extensions
    {
        public static string Shout(this string text, int times = 1) => (text ?? "null") + new string('!', times);
        public static T Second<T>(this IEnumerable<T> items) => items.Skip(1).FirstOrDefault();
        public static T Larger<T>(T a, T b) where T : IComparable<T> => a.CompareTo(b) > 0 ? a : b;
        public static T Make<T>() where T : new() => new T();
        public static string Show<T>(T value) => value + ":" + (value is long);
    }

    public static class Classes
    {
        static string Pick(int n) => "int";
        static string Pick(long n) => "long";
        static string Pick(double n) => "double";
        static string Pick(string n) => "string";
        static string Pick(object n) => "object";
        static string Pick(int a, params int[] rest) => "params" + rest.Length;
        static string Options(int a, string b = "b", Color c = Color.Blue, int? d = null, params object[] more) => $"{a}{b}{c}{d}{more.Length}";
        static void Nudge(Point point) { point.X = 100; }

        public static string Inheritance()
        {
            int before = Shape.Made;
            Shape shape = new Square(2);
            IShape face = new Square("4");
            return $"{shape.Describe()} {face.Describe("the")} {shape.Kind()} {((Square)shape).Kind()} {new Square().Area} {new Tile().Area} {new Tile().Marks} {Shape.Made - before} {shape is Tile} {(face as Square)?.Side} {shape}";
        }

        public static string BadCast() { Shape shape = new Square(); return ((Tile)shape).Marks.ToString(); }

        public static string Structs()
        {
            var a = new Point(1, 2);
            var b = a;
            b.Move();
            Nudge(a);
            var points = new Point[2];
            points[0].Move();
            var list = new List<Point> { a };
            list[0].Move();
            Segment s = new Segment(), t = s;
            t.To.Y = 9;
            object boxed = a;
            a.X = 7;
            var car = new Car();
            car.At.Move();
            Point? none = null;
            Point late; late.X = 1; late.Y = 1;
            return $"{a} {b} {points[0]}{points[1]} {list[0]} {s.To}{t.To} {boxed} {-(a + b)} {boxed.Equals(new Point(1, 2))} {car.At} [{none + a}] {late} {new HashSet<Point> { b, b }.Count}";
        }

        public static string Operators()
        {
            Money a = 2.5m, b = 2.5m, none = null, whole = 3;
            return $"{a == b} {a != none} {none == null} {(object)a == (object)b} {(int)a} {(long)whole} {new[] { a, b }.Distinct().Count()} {a.Equals((object)b)}";
        }

        public static string Enums()
        {
            var access = Access.Read | Access.Run;
            access &= ~Access.Read;
            Color color = 0;
            color++;
            Color? none = null;
            return $"{access} {Access.All} {(Access)3} {access.HasFlag(Access.Run)} {color} {(int)Color.Blue} {Color.Red < Color.Green} {Color.Blue - Color.Red} {Enum.Parse(typeof(Color), "Red")} [{none}] " + Access.None + Color.Green.ToString() + new Car { Color = Color.Blue }.IsBlue + DayOfWeek.Friday + new { color = Color.Red };
        }

        public static string Generics()
        {
            var bag = new Bag<long> { 1, 2, 3 };
            bag[0] += 5;
            var words = new Words { "x" };
            return $"{bag.Sum()} {bag[9]} {bag["k", 2]} [{words[3]}] {words["k", 1]} {bag.Second()} {new int[0].Second()} {Extensions.Larger("a", "b")} {Extensions.Larger(new Square(3), new Square(2)).Side} {Extensions.Make<Square>().Side} {Extensions.Show(1L)} {Extensions.Show(Color.Red)}";
        }

        public static string Statics() { Order.Log += "c"; Order.Doubled += 4; return Order.Log + Order.Length + Order.Calls + new Halves().Sum() + Max(1, 2); }
        public static string Overloads() => string.Join(" ", Pick((byte)1), Pick(1u), Pick(1f), Pick('c'), Pick(1m), Pick(null), Pick(1, 2, 3), Pick(1, new int[0]), Options(1), Options(d: 4, a: 2), Options(3, "x", Color.Red, 5, 6, "7"), ((string)null).Shout(), "a".Shout(times: 2));

        public static string Initialisers()
        {
            var car = new Car { Tags = { "a", "b" }, Spare = new Car { Color = Color.Blue } };
            var pairs = new Pairs { ["a"] = 1, ["b"] = 2 };
            var more = new Pairs { { "c", 3 } };
            foreach (var pair in more) pairs[pair.Key] = pair.Value;
            car.Spare?.Tags.Add("c");
            car.Spare.Spare?.Tags.Add("d");
            return $"{car.Tags.Count} {car.Spare?.Spare?.Color} {car.Spare?.Tags?[0]} {pairs.Values.Sum()} {car.Spare.Spare?.Tags.Count ?? -1}";
        }

        public static string Interfaces()
        {
            var words = new List<string> { "ccc", "a", "bb", "z" };
            var squares = new List<Square> { new Square(3), new Square(1) };
            squares.Sort();
            return string.Concat(words.OrderBy(word => word, new ByLength())) + words.Distinct(new ByLength()).Count() + squares[0].Side;
        }
    }
}
