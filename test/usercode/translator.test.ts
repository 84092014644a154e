import { describe, expect, test } from 'vitest';
import { INT, STRING, type Type, nullable, showType, type } from '../../src/dotnet/types.js';
import { render } from '../../src/printing/layout.js';
import { Source } from '../../src/source/source.js';
import type { Expression } from '../../src/syntax/ast/expression.js';
import { loadCSharpParser } from '../../src/syntax/csharp/parse.js';
import type { Assembly, Translator } from '../../src/usercode/model.js';
import { loadTranslator } from '../../src/usercode/translator.js';
import { translate } from './support.js';

const parse = await loadCSharpParser();
const COLUMNS: Record<string, Type> = { Name: nullable(STRING), Size: INT };

function inScript(translator: Translator, assemblies: Assembly[], text: string, expected?: Type) {
  const field = parse(`class C { object f = ${text}; }`).types[0]?.members[0];
  const syntax = (field?.kind === 'field' ? field.value : undefined) as Expression;
  const supply = (part: Expression) => {
    const of = part.kind === 'name' ? COLUMNS[part.name] : undefined;
    return of && part.kind === 'name' ? { python: part.name.toLowerCase(), type: of } : undefined;
  };
  const result = translator.expression(syntax, { assemblies, usings: [], aliases: new Map() }, supply, expected);
  const code = [...result.imports, ...(result.definitions ?? []).map((doc) => render(doc, 120))].join('\n');
  return {
    ...result,
    code,
    text: render(result.python.doc, 1000),
    names: result.reached.map(({ name }) => name).sort(),
  };
}

const SHOP = `using System; using System.Drawing; using Microsoft.Analytics.Interfaces;
namespace Shop {
  /// <summary>Prices &amp; sizes.</summary>
  public static class Rules {
    public const int Limit = 3; // at most
    static readonly Font Face = new Font("x");
    static readonly int Broken = int.Parse("x");
    // Twice as much.
    public static int Twice(int n, params int[] more) { /* no check */ return Add(n, n); }
    public static string Kind<T>(int n) => typeof(T).Name;
    static int Add(int a, int b) => a + b;
    public static int Width(string path) { return Image.FromFile(path).Width; }
    public static int Safe() { try { return Width(""); } catch (Exception) { return 0; } }
    public static int Odd() { return 1 +; }
  }
  [SqlUserDefinedExtractor(AtomicFileProcessing = true)]
  public class Reader : IExtractor {
    public override System.Collections.Generic.IEnumerable<IRow> Extract(IUnstructuredReader input, IUpdatableRow output) { yield break; }
    public void Unused() { }
  }
  public class Canvas : Control { }
}`;

const shop = await translate({ 'Shop.cs': SHOP });
const inShop = (text: string) => inScript(shop.translator, [shop.assembly], text);

describe('a member that does not translate', () => {
  test('costs only itself, and says what it needs', () => {
    expect(shop.errors.map((error) => error.replace(/ is not in .*|: This C#.*/, ''))).toEqual([
      'Shop.Rules.Face: The type Font',
      'Shop.Rules.Width: Image',
      'Shop.Rules.Odd',
      'Shop.Canvas.Canvas: The type Control',
    ]);
    expect(shop.python('from csharp import shop_cs; print(shop_cs.Rules.twice(4, []))')).toBe('8\n');
  });

  test('keeps its signature and its C#', () => {
    expect(shop.modules[0]).toMatch(
      /def width\(path: str\) -> int:\n +# TODO: Image .*\n +#\n +# public static int Width/,
    );
  });

  test.each([
    [
      'interface I { int F(); } interface J { int F(int n); } class C : I, J { public int F() => 1; public int F(int n) => n; }',
      'two members named F',
    ],
    ['class C<T> { static int made; }', 'a value for each type argument'],
    [
      'using Newtonsoft.Json; class C { public int A; public bool ShouldSerializeA() => false; }',
      "Json.NET's ShouldSerializeA",
    ],
    ['class C { async void F() { await G(); } }', 'await'],
    ['class C { int F(dynamic a) => a * 2; }', 'dynamic'],
  ])('is refused rather than different: %s', async (text, reason) => {
    expect((await translate({ 'C.cs': text })).errors).toEqual([expect.stringContaining(reason)]);
  });

  test('is not hidden by a catch', () => {
    expect(() => shop.python('from csharp import shop_cs; shop_cs.Rules.safe()')).toThrow(
      'Shop.Rules.Width is left to a person',
    );
  });

  test("is replaced by a person's Python", async () => {
    const own = '@staticmethod\ndef width(path: str) -> int:\n    return math.floor(7.5)';
    const { python } = await translate({ 'Shop.cs': SHOP }, ({ name }) =>
      name === 'Shop.Rules.Width' ? own : undefined,
    );
    expect(python('from csharp import shop_cs; print(shop_cs.Rules.safe())')).toBe('7\n');
  });
});

describe('a module', () => {
  test('keeps the comments', () => {
    for (const text of ['"""Prices & sizes."""', '# at most', '# Twice as much.', '# no check'])
      expect(shop.modules[0]).toContain(text);
  });

  test('keeps text as text', async () => {
    const text = String.raw`class T { /// """ \N{x} "
      // fmt: off ${'\u2028'} import os
      public static string F(string s) => "{s}\"'\\" + s + "\u2028'''"; }`.replace('\u2028', '\f');
    const { python } = await translate({ 'T.cs': text });
    expect(python('from csharp import t_cs; print(ascii(t_cs.T.f("x")))')).toBe(
      String.raw`'{s}"\'\\x\u2028\'\'\''` + '\n',
    );
  });

  test.each(['a', 'b', 'c'])('imports in a cycle with base classes, starting from %s', async (first) => {
    const { python, translator, files } = await translate({
      'A.cs': 'class A { public static int Run() => new C().N + P.Sum; } partial class P { const int One = 1; }',
      'B.cs': 'class B : A { public int N = 4; } partial class P { public static int Sum => One + 1; }',
      'C.cs': 'class C : B { }',
    });
    expect(python(`from csharp import ${first}_cs; from csharp import a_cs; print(a_cs.A.run())`)).toBe('6\n');
    expect(files.flatMap((file) => translator.importsOf(file).map(({ module }) => module))).toEqual([
      'csharp.c_cs',
      'csharp.a_cs',
      'csharp.b_cs',
    ]);
  });

  test('survives C# that is cut off anywhere', async () => {
    const cuts = Array.from({ length: 25 }, (_, at) => [
      `Cut${at}.cs`,
      SHOP.replace('Shop', `Shop${at}`).slice(0, 60 + at * 37),
    ]);
    const { python } = await translate(Object.fromEntries(cuts));
    expect(python('for at in range(25): __import__(f"csharp.cut{at}_cs")\nprint("ok")')).toBe('ok\n');
  });

  // Mono's compiler has none of these.
  test('has local functions, patterns in a switch, and deconstruction', async () => {
    const { python } = await translate({
      'Seven.cs': `class Seven { public static string F(object item) {
        int calls = 0;
        var (a, b) = (Sum(3), 1_0);
        switch (item) { case int n when n > 5: return "big"; case int n: return "int" + (n + a + b + calls); case string s: return s; case null: return "null"; }
        return item is null ? "" : "other";
        int Sum(int n) { calls++; return n == 0 ? 0 : n + Sum(n - 1); }
      } }`,
    });
    expect(python('from csharp.seven_cs import Seven; print(*map(Seven.f, [9, 1, "s", None, 1.5]))')).toBe(
      'big int21 s null other\n',
    );
  });

  test('tells Json.NET its members', async () => {
    const { python } = await translate({
      'Order.cs': `using Newtonsoft.Json; using System.Collections.Generic;
        class Order { [JsonProperty("id")] public int Id { get; set; } public List<Line> Lines; [JsonIgnore] public int Own; }
        class Line { public string Sku { get; set; } }
        class Use {
          public static string Again(string text) => JsonConvert.SerializeObject(JsonConvert.DeserializeObject<Order>(text));
          public static string Sku(string text) { dynamic order = JsonConvert.DeserializeObject(text); string sku = order.Lines[0].Sku; return sku + (int)order.id; }
        }`,
    });
    const text = '{"Lines":[{"Sku":"a"}],"id":1}';
    expect(python(`from csharp.order_cs import Use; print(Use.again('${text}'), Use.sku('${text}'))`)).toBe(
      `${text} a1\n`,
    );
  });
});

describe("a script's expression", () => {
  test('names what it uses, and reaches what that calls', () => {
    const { text, imports, names, use } = inShop('Shop.Rules.Twice(Size, 1, 2)');
    expect([text, imports, names]).toEqual([
      'shop_cs.Rules.twice(size, [1, 2])',
      ['from csharp import shop_cs'],
      ['Shop.Rules.Add', 'Shop.Rules.Twice'],
    ]);
    expect([use?.member.python, use?.arguments.map(({ length }) => length)]).toEqual(['shop_cs.Rules.twice', [1, 2]]);
  });

  test('reaches the overrides of an object that it makes', () => {
    const { type: made, names } = inShop('new Shop.Reader()');
    expect(names).toEqual(['Shop.Reader.Extract']);
    expect(shop.translator.basesOf(made).map(showType)).toContain('IExtractor');
    expect(shop.translator.attributeOf(made, 'SqlUserDefinedExtractor')).toEqual(
      new Map([['AtomicFileProcessing', 'true']]),
    );
  });

  test('passes a generic method its types', () => {
    const { text, use } = inShop('Shop.Rules.Kind<long>(Size)');
    expect([text, use]).toEqual(['shop_cs.Rules.kind(net.type_of("long"), size)', undefined]);
  });

  test('reaches the module of a constant', () =>
    expect(inShop('Shop.Rules.Limit + 1').names).toEqual(['Shop.Rules.Limit']));

  test('is refused for a member that does not exist', () =>
    expect(() => inShop('Shop.Rules.Thrice(1)')).toThrow('Shop.Rules.Thrice(int) is not in'));

  test('needs no grammar for the class library, and hides no supplied name', async () => {
    const translator = await loadTranslator({ parses: false });
    const query = inScript(translator, [], "Name.Split(',').Count(name => name.Length < Name.Length / Size)");
    const block = inScript(
      translator,
      [],
      'n => { try { return 6 / n; } catch (Exception) { return Size; } }',
      type('Func', INT, INT),
    );
    const program = [query.code, 'name, size = "a,bcd", 2', block.code, `print(${query.text}, ${block.text}(0))`];
    expect(shop.python(program.join('\n'))).toBe('1 2\n');
  });

  test('finds a type in a referenced assembly', async () => {
    const translator = await loadTranslator();
    const assembly = (name: string, text: string, references: Assembly[] = []): Assembly => ({
      name,
      references,
      files: [{ source: new Source(`${name}.cs`, text), module: `csharp.${name}_cs` }],
    });
    const top = assembly('top', 'public class Top { public static int F() => Low.G(); }', [
      assembly('low', 'public class Low { public static int G() => 1; }'),
    ]);
    expect(inScript(translator, [top], 'Top.F()').reached.map(({ file }) => file.module)).toEqual([
      'csharp.top_cs',
      'csharp.low_cs',
    ]);
  });
});
