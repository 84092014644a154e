import type { DecisionReport, LapsedDecision, Report, SectionReport, Signature } from './report.js';
import { printable } from './text.js';

const LISTED_PLACES = 10;
const STYLE_NAMES = { dsl: 'DataFrame DSL', sql: 'SparkSQL' } as const;
const CAVEAT_NAMES = { error: 'Not converted', warning: 'Caveat', info: 'Why it reads differently' } as const;

/** The report for a reviewer who never saw the wizard: a summary, what is open, then every section. */
export function printMarkdown(report: Report): string {
  const sections = [...report.decisions, ...report.undecided];
  const byScript = new Map(report.scripts.map(({ script }) => [script, [] as (SectionReport | DecisionReport)[]]));
  for (const section of sections) byScript.get(section.script)?.push(section);
  for (const own of byScript.values()) own.sort((a, b) => a.line - b.line);

  const blocks = [
    '# Migration log',
    summary(report, sections),
    '## Settings',
    settings(report),
    '## Open items',
    openItems(report, [...byScript.values()].flat()),
    ...report.scripts.flatMap(({ script, job }) => [
      `## ${text(script)}`,
      ...(job ? [`Job: ${text(job)}`] : []),
      ...(byScript.get(script) ?? []).flatMap(section),
    ]),
    ...(report.lapsed.length > 0 ? ['## Decisions that no longer apply', ...report.lapsed.flatMap(lapsed)] : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function summary({ scripts, decisions, undecided }: Report, sections: readonly SectionReport[]): string {
  const columns = {
    Scripts: scripts,
    Sections: sections,
    'Chosen by a person': decisions.filter(({ by }) => by === 'person'),
    'Taken by default': decisions.filter(({ by }) => by === 'default'),
    'Not decided': undecided,
    'Left to a person': sections.filter(({ leftToAPerson }) => leftToAPerson),
  };
  const all = Object.values(columns);
  const rows = [Object.keys(columns), all.map(() => '---:'), all.map(({ length }) => length)];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function settings({ settings: { style, guards, pathRules, by, author, at } }: Report): string {
  return list([
    `Style: ${STYLE_NAMES[style]}`,
    `Guards: ${guards ? 'on; a job fails where C# throws' : 'off; where C# throws, a value is null or cut short'}`,
    ...pathRules.map(({ from, to }) => `Path rule: ${text(from)} → ${text(to)}`),
    by && at ? signed({ by, author, at }) : 'These are the defaults',
  ]);
}

function openItems({ scripts }: Report, sections: readonly SectionReport[]): string {
  const place = ({ script, title, line }: SectionReport): string => `${text(script)}, line ${line}, ${text(title)}`;
  const caveats = (own: SectionReport, wanted: string): string[] =>
    own.caveats.filter(({ severity }) => severity === wanted).map(({ message }) => text(message));
  // One caveat can hold for hundreds of sections, and is read once.
  const placesByCaveat = new Map<string, string[]>();
  for (const own of sections.filter(({ fidelity }) => fidelity !== 'manual')) {
    const warnings = new Set(caveats(own, 'warning'));
    if (warnings.size === 0 && own.fidelity === 'differs') warnings.add(`${text(own.label)} was taken.`);
    for (const caveat of warnings) {
      if (!placesByCaveat.has(caveat)) placesByCaveat.set(caveat, []);
      placesByCaveat.get(caveat)?.push(`In ${place(own)}`);
    }
  }
  const items = [
    ...scripts.flatMap(({ script, problem }) => (problem ? `**No job:** ${text(script)}. ${text(problem)}` : [])),
    ...sections
      .filter(({ leftToAPerson }) => leftToAPerson)
      .map((own) => [`**Left to a person:** ${place(own)}.`, ...caveats(own, 'error')].join(' ')),
    ...[...placesByCaveat].map(([caveat, places]) => {
      const more = places.length > LISTED_PLACES ? [`and ${places.length - LISTED_PLACES} more`] : [];
      const listed = [...places.slice(0, LISTED_PLACES), ...more].map(
        (each) => `
  - ${each}`,
      );
      return `**Can differ:** ${caveat}${listed.join('')}`;
    }),
  ];
  return items.length > 0 ? list(items) : 'None.';
}

function section(own: SectionReport | DecisionReport): string[] {
  const passedOver = own.alternatives
    .filter(({ fidelity }) => fidelity !== 'manual')
    .map(({ label, summary }) => `${text(label)} (${text(summary)})`);
  return [
    `### ${text(own.title)}, line ${own.line}`,
    fenced('usql', own.source),
    list([
      'by' in own ? `Choice: **${text(own.label)}**` : `Not decided; ${text(own.label)} is recommended`,
      ...('by' in own ? [signed(own)] : []),
      ...(own.leftToAPerson ? ['The job raises an error here until a person writes this section'] : []),
      ...(passedOver.length > 0 ? [`Also on offer: ${passedOver.join('; ')}`] : []),
      ...own.caveats.map(({ severity, line, message }) => `${CAVEAT_NAMES[severity]}, line ${line}: ${text(message)}`),
      ...(own.note ? [`Note: ${text(own.note)}`] : []),
    ]),
    ...(own.code ? [fenced('python', own.code)] : []),
  ];
}

function lapsed(decision: LapsedDecision): string[] {
  const { script, title, choice, note, code } = decision;
  return [
    `### ${text(title)} in ${text(script)}`,
    list([`Choice: ${text(choice)}`, signed(decision), ...(note ? [`Note: ${text(note)}`] : [])]),
    ...(code ? [fenced('python', code)] : []),
  ];
}

function signed({ by, author, at }: Signature): string {
  const when = text(at).replace(/T(\d\d:\d\d):[\d.]+Z$/, ' $1 UTC');
  return `${by === 'person' ? `Chosen by ${text(author ?? 'a person')}` : 'Taken by default'}, ${when}`;
}

function list(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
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
