// Measures how many of the C# members that scripts reach translate whole, and lists what the rest need:
//   npx tsx scripts/measure-csharp.ts FOLDER [--each]
// FOLDER holds one folder for each repository of U-SQL scripts. --each names every member that does not translate.
import { readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { loadCompiler } from '../src/cli/compiler.js';
import { groupBy } from '../src/estate/maps.js';
import type { Footprint } from '../src/proposals/model.js';
import { isRefusal, loadScript, orRefusal } from '../src/session/script.js';
import { Session } from '../src/session/session.js';
import { findScripts } from '../src/source/find.js';

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { each: { type: 'boolean' } } });
const [corpus] = positionals;
if (corpus === undefined) throw new Error('Name a folder of repositories.');

type Method = Footprint['methods'][number];

async function reachedIn(repository: string): Promise<Method[]> {
  const scripts = orRefusal(repository, () => findScripts([repository]));
  if (isRefusal(scripts)) return [];
  const [session, compile] = [Session.borrow(join(tmpdir(), 'usql2spark-unwritten')), await loadCompiler(scripts)];
  return scripts.flatMap((path) => {
    const script = loadScript(session, compile, path);
    return isRefusal(script) ? [] : script.conversion.footprint.methods;
  });
}

// A member counts once, however many scripts reach it and however many copies of it there are.
const methods = new Map<string, Method>();
for (const entry of readdirSync(corpus, { withFileTypes: true }).filter((each) => each.isDirectory()))
  for (const method of await reachedIn(resolve(corpus, entry.name)))
    methods.set(`${method.name} ${method.source.slice(method.span)}`, method);

const failures = [...methods.values()].flatMap((method) => {
  const error = method.diagnostics.find(({ severity }) => severity === 'error');
  return error ? [{ method, error }] : [];
});
const whole = methods.size - failures.length;
console.log(
  `${whole} of ${methods.size} members translate whole (${((100 * whole) / (methods.size || 1)).toFixed(1)}%).`,
);
const causes = [...groupBy(failures, ({ error }) => error.subject ?? error.message)];
for (const [cause, group] of causes.sort((a, b) => b[1].length - a[1].length)) {
  console.log(`${String(group.length).padStart(4)}  ${cause}`);
  for (const { method, error } of flags.each ? group : [])
    console.log(`        ${method.source.path}:${method.source.position(error.span.start).line} ${method.name}`);
}
