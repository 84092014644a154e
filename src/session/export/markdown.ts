import { printable } from '../text.js';
import { type AnySection, type LapsedDecision, type OpenItem, type Report, sectionsByScript } from './model.js';
import {
  type Fact,
  INTRODUCTION,
  lapsedFacts,
  lineName,
  OPEN_NAMES,
  placeName,
  sectionFacts,
  settingsFacts,
  STATUS_NAMES,
  summaryFacts,
} from './wording.js';

const LISTED_PLACES = 10;

/** The report for a reviewer who never saw the wizard: a summary, what is open, then every section. */
export function printMarkdown(report: Report): string {
  const byScript = sectionsByScript(report);
  const blocks = [
    '# Migration log',
    INTRODUCTION,
    table(summaryFacts(report.summary)),
    '## Open items',
    report.open.map(openItem).join('\n') || 'None.',
    '## Settings',
    list(settingsFacts(report)),
    ...report.scripts.flatMap(({ script, job }) => [
      `## ${text(script)}`,
      ...(job ? [`Job: ${text(job)}`] : []),
      ...(byScript.get(script) ?? []).flatMap(section),
    ]),
    ...(report.lapsed.length > 0 ? ['## Decisions that no longer apply', ...report.lapsed.flatMap(lapsed)] : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function openItem({ kind, message, places }: OpenItem): string {
  const listed = places.slice(0, LISTED_PLACES).map((place) => `In ${text(placeName(place))}`);
  if (places.length > LISTED_PLACES) listed.push(`and ${places.length - LISTED_PLACES} more`);
  return [`- **${OPEN_NAMES[kind]}:** ${text(message)}`, ...listed].join('\n  - ');
}

function section(own: AnySection): string[] {
  return [
    `### ${text(own.title)}, ${text(lineName(own))}`,
    fenced(own.language, own.source),
    list([['Status', STATUS_NAMES[own.status]], ...sectionFacts(own)]),
    ...(own.code && own.status !== 'left' ? [fenced('python', own.code)] : []),
  ];
}

function lapsed(decision: LapsedDecision): string[] {
  const { script, title, code } = decision;
  return [
    `### ${text(title)} in ${text(script)}`,
    list(lapsedFacts(decision)),
    ...(code ? [fenced('python', code)] : []),
  ];
}

function table(facts: readonly Fact[]): string {
  const rows = [facts.map(([name]) => name), facts.map(() => '---:'), facts.map(([, value]) => value)];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function list(facts: readonly Fact[]): string {
  return facts.map(([name, value]) => `- **${name}:** ${text(value)}`).join('\n');
}

/** One line in which nothing is markup, HTML, a link or a mention. */
function text(raw: string): string {
  return printable(raw.replace(/\s+/g, ' ').trim()).replace(
    /[\\`*[\]<>&|~#$@]|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?=\/\/)|(?<=www)\./giu,
    '\\$&',
  );
}

/** The fence is longer than any run of backticks inside it. */
function fenced(language: string, code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${printable(code).trimEnd()}\n${fence}`;
}
