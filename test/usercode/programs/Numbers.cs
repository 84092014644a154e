using System;
using System.Linq;

namespace Programs
{
    public static class Numbers
    {
        const int Minute = 60, Hour = 60 * Minute;
        const double Half = 1.0 / 2;
        const string Unit = "k" + "m";
        static int Id(int n) => n;
        static long Wide(long n) => n;
        static double Real(double n) => n;
        static int? Maybe(int? n) => n;

        public static string Wrapping() => Id(int.MaxValue) + 1 + " " + Id(int.MinValue) * -1 + " " + -Id(int.MinValue) + " " + (Wide(long.MaxValue) + 2) + " " + ((uint)Id(0) - 1);
        public static string WidensAfterWrapping() { long x = Id(2000000000) + Id(2000000000); return x + " " + ((long)Id(2000000000) + Id(2000000000)) + " " + (Id(2000000000) + Id(2000000000)) / 2; }
        public static string Division() => $"{Id(-7) / 2} {Id(7) / Id(-2)} {Id(-7) % 3} {Id(7) % Id(-3)} {Wide(-9) / 4} {Id(7) / 2.0} {Real(-7.5) % 2}";
        public static string DivideByZero() => (Id(1) / Id(0)).ToString();
        public static string RealByZero() => $"{double.IsPositiveInfinity(Real(1) / Id(0))} {double.IsNaN(Real(0) / Real(0))} {double.IsNaN(Real(1) % 0)} {Real(-1) / Real(0) < 0}";
        public static string Shifts() => $"{Id(1) << 31} {Id(1) << 33} {Id(-16) >> 2} {(uint)Id(-16) >> 2} {Wide(1) << Id(65)} {Id(3) << Id(-1)} {~Id(5)} {~(uint)Id(5)} {(Id(6) & 3) | (Id(8) ^ 1)}";
        public static string Narrowing() => $"{(byte)Id(300)} {(sbyte)Id(200)} {(short)Id(70000)} {(ulong)Id(-1)} {(int)Wide(5000000000)} {(int)Real(-2.9)} {(long)Real(1e15)} {(char)Id(65)} {(int)2.9m} {unchecked((int)0xFFFFFFFF)}";
        public static string SmallTypes() { byte b = 250; b += 10; short s = short.MaxValue; s++; char c = 'a'; c++; c += (char)2; ushort u = 0; u--; return $"{b} {s} {c} {u} {b + s} {c - 'a'} {'a' + 1}"; }
        public static string Checked() { checked { return (Id(int.MaxValue) + 1).ToString(); } }
        public static string CheckedCast() => checked((byte)Id(256)).ToString();
        public static string UncheckedInside() { checked { return unchecked(Id(int.MaxValue) + 1) + " " + (Id(1) << 31); } }
        public static string Floats() { float f = 0.1f; f += 0.2f; float third = Id(1) / 3f; return $"{f} {(double)f} {third} {third * 3} {(float)Id(16777217):F0} {f == 0.3} {(float)Real(1e40) > 1}"; }
        public static string Decimals() { decimal a = 1.10m, b = 3; return $"{a + b} {a * 2.50m} {a / b} {10m / 4} {-a} {a % 0.3m} {a - a} {(decimal)Real(0.1)} {(double)a} {1m / 3 * 3} {a > 1} {a * Id(3)} {100m / 0.10m} {1e2m}"; }
        public static string DecimalOverflow() { var big = decimal.MaxValue; return (big + 1).ToString(); }
        public static string Constants() => $"{Hour} {Half} {Unit} {sizeof(long)} {0x1F} {1e3} {5UL} {-2147483648}";
        public static string Lifted() => $"[{Maybe(null) + 1}] {Maybe(2) * Maybe(3)} {Maybe(null) < 1} {Maybe(null) >= 1} {Maybe(null) == null} {Maybe(null) != 1} [{-Maybe(null)}] {Maybe(7) / 2.0} {Maybe(null) ?? 4} {Maybe(0) ?? 4} {(long?)Maybe(3)} [{(double?)Maybe(null)}]";
        public static string LiftedSteps() { int? n = null, m = 1; n++; m++; m += 5; n += 1; return $"[{n}] {m} {n.HasValue} {m.Value} {n.GetValueOrDefault()} [{n.ToString()}]"; }
        public static string NullValue() => ((int)Maybe(null)).ToString();
        public static string ThreeValued() { bool?[] all = { true, false, null }; return string.Join(",", from a in all from b in all select $"{a & b}/{a | b}/{a ^ b}/{!a}/{a == true}/{a != false}"); }
        public static string Increments() { int i = 5; int a = i++ + ++i; int[] v = { 0, 0, 0 }; int k = 0; v[k++] = 7; v[k++] += k; v[k] = k--; return $"{a} {i} {string.Join(",", v)} {k}"; }
        public static string Compound() { int x = 7; x -= 1 - 3; x *= 1 + 1; x /= 4; x <<= 2; x %= 7; x |= 8; double d = 1; d /= 4; d -= d - 1; d *= 2 + x; int a, b; a = b = x; return $"{x} {d} {a + b}"; }
        public static string Chars() { char c = "hello"[1]; return $"{c > 'a'} {c == 101} {(char)(c - 32)} {c + "x"} {c + c} {(int)c} {"" + c + c}"; }
        public static string Boxes() { object o = 5L, c = 'x', f = 0.1f; return $"{o is long} {o is int} {c is char} {c is string} {(long)o + 1} {f} {o.GetType().Name} {o.Equals(5)} " + (o as int?) + "|" + (o as long?); }
        public static string WrongUnbox() { object o = 5; return ((long)o).ToString(); }
        public static string Formats() { string none = null; return $"{3.14159:F2}|{42,6}|{"a",-3}|{255:X4}|{{x}}|{none}|" + none + true + 1.5 + null + 'c' + 1 + 2 + "\"q\" \\ \t😀".Length; }
        public static string Times() { var day = new DateTime(2020, 2, 28); DateTime? none = null, next = day.AddDays(2); return $"{(next - day)?.Days} {day < next} {day < none} {none == null} {next == day} {next?.Month ?? -1} {none?.Year / 10 * 10} {default(DateTime).Year} {(day + TimeSpan.FromHours(25)):MM-dd} {default(TimeSpan)} {default(Guid)}"; }
    }
}
