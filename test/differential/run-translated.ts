// npm run differential:python -- COUNT SEED [PATTERN]   tries random expressions, from the members that match
// npm run differential:python -- FILE                   tries again those that an earlier run printed there
import { existsSync, readFileSync } from 'node:fs';
import { readable } from './mono.js';
import { Generator, type Sample } from './generator.js';
import { LIBRARY } from './library-samples.js';
import { type Outcome, compareTranslated } from './translated.js';

const ROUND = 1000;
const [first = '2000', seed = '1', focus = ''] = process.argv.slice(2);

function samples(): Sample[] {
  if (!existsSync(first)) {
    const generator = new Generator(Number(seed), { ...LIBRARY, focus: new RegExp(focus) });
    const drawn = Array.from({ length: Number(first) }, () => generator.next());
    return [...new Map(drawn.map((sample) => [sample.text, sample])).values()];
  }
  const lines = readFileSync(first, 'utf8').split('\n');
  return lines.map((line) => line.split('\t')).flatMap(([, , type, text]) => (type && text ? { type, text } : []));
}

const [waiting, outcomes] = [samples(), [] as Outcome[]];
while (waiting.length > 0) {
  for (const outcome of await compareTranslated(waiting.splice(0, ROUND))) {
    const { type, text, flags, refusal, difference } = outcome;
    outcomes.push(outcome);
    if (refusal) console.log(['left to a person', refusal, type, text].join('\t'));
    if (!difference) continue;
    const values = [`C#: ${readable(difference.csharp)}`, `Python: ${readable(difference.python)}`];
    console.log([flags.join() || 'NOT FLAGGED', `row ${difference.row}`, type, text, ...values].join('\t'));
  }
}

const count = (test: (outcome: Outcome) => unknown): number => outcomes.filter(test).length;
const unflagged = count(({ difference, flags }) => difference && flags.length === 0);
console.log(`${outcomes.length} expressions, ${count(({ throws }) => throws)} of which throw on some row`);
console.log(`${count(({ refusal }) => refusal)} left to a person`);
console.log(`${count(({ difference }) => difference) - unflagged} differ where flagged, ${unflagged} where not`);
process.exitCode = Number(unflagged > 0);
