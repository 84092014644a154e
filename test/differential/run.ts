// npm run differential -- COUNT SEED   tries that many random expressions
// npm run differential -- FILE         tries again those that an earlier run printed there
import { existsSync, readFileSync } from 'node:fs';
import { compareWithMono } from './compare.js';
import { Generator } from './generator.js';

const [first = '2000', seed = '1'] = process.argv.slice(2);
const earlier = existsSync(first)
  ? readFileSync(first, 'utf8')
      .split('\n')
      .map((line) => line.split('\t'))
  : undefined;
const listed = earlier?.flatMap(([, , , type, text]) => (type && text ? { type, text } : []));
const generator = new Generator(Number(seed));
let shown = 0;
const report = await compareWithMono(
  listed?.length ?? Number(first),
  () => (listed ? listed.shift() : generator.next()),
  ({ compared, differences }) => {
    for (const { expression, type, style, row, csharp, spark, flags } of differences.slice(shown)) {
      console.log(
        `${flags.join() || 'NOT FLAGGED'}\t${style}\trow ${row}\t${type}\t${expression}\tC#: ${csharp}\tSpark: ${spark.slice(0, 300)}`,
      );
    }
    shown = differences.length;
    console.error(`${compared} compared`);
  },
);

const expressions = (flagged: boolean): number =>
  new Set(report.differences.filter(({ flags }) => flags.length > 0 === flagged).map(({ expression }) => expression))
    .size;
for (const [reason, times] of [...report.refused].sort((a, b) => b[1] - a[1]))
  console.log(`left to a person\t${times}\t${reason}`);
console.log(`${report.compared} expressions, ${report.throwing} of which throw on some row`);
console.log(`${expressions(true)} differ where flagged, ${expressions(false)} where not`);
process.exitCode = Number(expressions(false) > 0);
