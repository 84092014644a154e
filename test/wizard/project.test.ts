import { describe, expect, test } from 'vitest';
import { printMarkdown } from '../../src/session/export/markdown.js';
import { DEFAULTS, User, WIDE } from './user.js';

const calling = (method: string): string => `@rows = SELECT Shop.Prices.${method}(x) AS y FROM (VALUES (1)) AS t(x);
OUTPUT @rows TO "/${method}.csv" USING Outputters.Csv();
`;

const prices = (rate: number): string => `namespace Shop
{
    public static class Prices
    {
        public static int Gross(int net)
        {
            var total = 0;
            for (var i = 0; i < ${rate}; i++) total += net;
            return total;
        }
    }
}
`;

const reading = (output: string): string => `@names = SELECT Name FROM Sales.dbo.Customers WHERE Id > 1;
OUTPUT @names TO "/${output}.csv" USING Outputters.Csv();
`;

describe('C# and definitions that scripts share', () => {
  test('C# is shown and exported from its own file, and an edit to it reopens only its section', async () => {
    const user = await User.reviewing({ 'a.usql': calling('Gross'), 'a.usql.cs': prices(2) });
    user.size = WIDE;
    expect(user.find('total +=').screen).toMatch(/C# a\.usql\.cs lines \d+–\d+[^]*total \+= net;[^]*│ def gross\(/);
    user.press('enter', 'x', 'enter');
    while (user.wizard.state.screen.name === 'review') user.press('enter');
    expect(printMarkdown(user.report)).toMatch(/\.\.\/a\.usql\.cs, line \d+\s+```csharp\n[^`]*total \+= net;/);
    expect(user.project.list('spark/csharp').some((name) => name.endsWith('_cs.py'))).toBe(true);

    user.project.write('a.usql.cs', prices(3));
    const again = await user.comeBack();
    expect(again.wizard.scripts.tally()).toMatchObject({ changed: 1, decided: 2, total: 3 });
    expect(again.screen).toMatch(/C# a\.usql\.cs[^]*This section was edited/);
  });

  test('one decision holds for every script, is exported once, and is undone for all', async () => {
    const view = 'CREATE VIEW Numbers AS SELECT x + 1 AS y FROM (VALUES (1)) AS t(x);\n';
    const use = (name: string): string =>
      `@n = SELECT y FROM Numbers;\nOUTPUT @n TO "/${name}.csv" USING Outputters.Csv();\n`;
    const user = await User.start({ 'a.usql': use('a'), 'b.usql': use('b'), 'ddl/views.usql': view });
    user.wizard.project.session.configure({ definitions: [user.project.path('ddl')] });
    user.size = WIDE;
    expect(user.press(...DEFAULTS).find('x + 1').screen).toMatch(
      /a\.usql[^]*U-SQL views\.usql line 1[^]*holds for every script/,
    );
    user.press('down', 'enter');
    const decided = (): unknown[] => [0, 1].map((index) => user.wizard.scripts.progress(index)?.decided);
    expect(decided()).toEqual([1, 1]);
    expect(user.report.decisions).toMatchObject([{ choice: 'sql', file: '../ddl/views.usql', alsoIn: ['../b.usql'] }]);
    user.press('u');
    expect(decided()).toEqual([0, 0]);
  });
});

describe('a table that no script defines', () => {
  const asking = async (more = {}): Promise<User> =>
    (await User.start({ 'a.usql': reading('a'), 'b.usql': reading('b'), ...more })).press(
      ...DEFAULTS,
      'enter',
      'enter',
    );

  test('is asked for once, checked, and then converts in every script', async () => {
    const user = await asking();
    expect(user.screen).toContain('No script defines Sales.dbo.Customers');
    for (const wrong of ['Id int Name', 'Id int, Name strng']) {
      expect(user.press('ctrl+u', ...wrong, 'enter').screen).toMatch(/! Write the columns as[^]*❯ Id int/);
    }
    expect(user.press('ctrl+u', ...'Id int, Name string', 'enter').screen).toMatch(/▸ +@names[^]*❯ DataFrame DSL/);
    expect(user.wizard.scripts.tally().needsYou).toBe(0);
    expect(user.press('u').screen).toMatch(/❯ Describe the table[^]*Undid the table Sales\.dbo\.Customers/);
    expect(user.press('r').leave().usql2spark(['convert', '.']).status).toBe(0);
  });

  test('can come from a file, which must create it', async () => {
    const create = (name: string): string =>
      `CREATE TABLE Sales.dbo.${name} (Id int, Name string, INDEX ix CLUSTERED (Id) DISTRIBUTED BY HASH (Id));`;
    const user = await asking({ 'ddl/right.usql': create('Customers'), 'ddl/wrong.usql': create('Orders') });
    user.size = WIDE;
    const answer = (name: string): string => user.press('ctrl+u', ...`"${user.project.path(name)}"`, 'enter').screen;
    expect(answer('ddl/gone.usql')).toContain('gone.usql does not exist');
    expect(answer('ddl/wrong.usql')).toContain('does not create Sales.dbo.Customers');
    expect(answer('ddl/right.usql')).toMatch(/❯ DataFrame DSL/);
    expect(user.report).toMatchObject({ settings: { definitions: ['../ddl/right.usql'] }, summary: { left: 0 } });
  });
});
