// The long differential run: npm run differential -- COUNT SEED
import { compareWithMono } from './compare.js';

const [count = 2000, seed = 1] = process.argv.slice(2).map(Number);
let shown = 0;
const report = await compareWithMono(count, seed, ({ compared, differences }) => {
  for (const { expression, style, row, csharp, spark, flags } of differences.slice(shown)) {
    console.log(
      `${flags.join() || 'NOT FLAGGED'}\t${style}\trow ${row}\t${expression}\tC#: ${csharp}\tSpark: ${spark.slice(0, 300)}`,
    );
  }
  shown = differences.length;
  console.error(`${compared} compared`);
});

const expressions = (flagged: boolean): number =>
  new Set(report.differences.filter(({ flags }) => flags.length > 0 === flagged).map(({ expression }) => expression))
    .size;
for (const [reason, times] of [...report.refused].sort((a, b) => b[1] - a[1]))
  console.log(`left to a person\t${times}\t${reason}`);
console.log(`${report.compared} expressions, ${report.throwing} of which throw on some row`);
console.log(`${expressions(true)} differ where flagged, ${expressions(false)} where not`);
process.exitCode = Number(expressions(false) > 0);
