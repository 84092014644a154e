import { basename } from 'node:path';
import { count } from '../session/text.js';
import { type AssessedScript, type Assessment, percentage } from './assessment.js';
import type { Blocker, Cause } from './causes.js';
import { INVENTORY, type Usage } from './inventory.js';
import { groupBy } from './maps.js';

export interface Line {
  readonly text: string;
  readonly tone?: 'good' | 'warning' | 'bad' | 'quiet';
}

const BAR_WIDTH = 24;
const MARKS = { converted: ['✓', 'good'], partial: ['!', 'warning'], refused: ['✗', 'bad'] } as const;

/** The assessment for a terminal. Each list ends after `limit` entries. */
export function printText(assessment: Assessment, limit: number): Line[] {
  const { shares, blockers, warnings, scripts } = assessment;
  const list = <T>(items: readonly T[], print: (item: T) => Line[]): Line[] => [
    ...items.slice(0, limit).flatMap(print),
    ...(items.length > limit ? [{ text: `  … and ${items.length - limit} more`, tone: 'quiet' } as const] : []),
  ];
  const part = (title: string, lines: Line[]): Line[] => (lines.length > 0 ? [{ text: `\n${title}` }, ...lines] : []);
  const steps = [...groupBy(scripts, ({ step }) => step)];

  return [
    { text: 'What converts with nothing left to a person' },
    ...Object.entries(shares).map(([name, share]) => {
      const filled = Math.floor((BAR_WIDTH * share.converted) / Math.max(share.total, 1));
      const bar = '━'.repeat(filled) + '─'.repeat(BAR_WIDTH - filled);
      const amounts = `${share.converted.toLocaleString('en')} of ${share.total.toLocaleString('en')}`;
      return { text: `  ${name.padEnd(9)}${bar} ${percentage(share).padStart(6)}  ${amounts}` };
    }),
    ...part('What needs a person, the most blocking first', list(blockers, printBlocker)),
    ...part('What converts, but deserves a look', list(warnings, printWarning)),
    ...INVENTORY.flatMap(([name, title]) => part(title, list(assessment[name], printUsage))),
    ...part(
      'An order to migrate in',
      list(steps, ([step, members]) => [
        { text: `  Step ${step}: ${count(members.length, 'script')}` },
        ...list(members, printScript).map((line) => ({ ...line, text: `  ${line.text}` })),
      ]),
    ),
    {
      text: `\n${shares.scripts.converted} of ${count(scripts.length, 'script')} convert with nothing left to a person.`,
    },
  ];
}

function tally(scripts: readonly string[]): string {
  return `  ${count(scripts.length, 'script').padEnd(13)}`;
}

function printBlocker({ code, message, scripts, places, frees }: Blocker): Line[] {
  const others = places.length > 1 ? ` and ${count(places.length - 1, 'more place')}` : '';
  const alone = frees > 0 ? `; all that blocks ${count(frees, 'script')}` : '';
  return [
    { text: `${tally(scripts)}${message}`, tone: 'warning' },
    { text: `${' '.repeat(tally(scripts).length)}${code} at ${places[0]}${others}${alone}`, tone: 'quiet' },
  ];
}

function printWarning({ code, kind, scripts }: Cause): Line[] {
  return [{ text: `${tally(scripts)}${code}: ${kind}` }];
}

function printUsage({ name, kind, scripts }: Usage): Line[] {
  return [{ text: `${tally(scripts)}${name}${kind ? ` (${kind})` : ''}` }];
}

function printScript({ script, status, manual, needs }: AssessedScript): Line[] {
  const [mark, tone] = MARKS[status];
  const left = manual > 0 ? ` (${count(manual, 'section')} left)` : '';
  const others = needs.length > 1 ? ` and ${needs.length - 1} more` : '';
  return [{ text: `  ${mark} ${script}${left}${needs[0] ? `  ← ${basename(needs[0].script)}${others}` : ''}`, tone }];
}
