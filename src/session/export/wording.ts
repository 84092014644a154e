// The sentences that every format of the export shares. They are plain text, and each format escapes them.
import type { Remark } from '../remarks.js';
import { moment } from '../text.js';
import type {
  AnySection,
  LapsedDecision,
  OpenItem,
  Report,
  SectionPlace,
  Signature,
  Standing,
  Summary,
} from './model.js';

export type Fact = readonly [name: string, text: string];

export const INTRODUCTION =
  'These U-SQL scripts were converted to PySpark jobs, section by section. A section is a statement, a run of ' +
  'declarations, a hint or a piece of C#. Paths are from the folder of the jobs.';

export const SUMMARY_NAMES: Readonly<Record<keyof Summary, string>> = {
  scripts: 'Scripts',
  sections: 'Sections',
  left: 'Left to a person',
  differs: 'Can differ',
  byPerson: 'Chosen by a person',
  byDefault: 'Taken by default',
  undecided: 'Not decided',
};

export const STATUS_NAMES: Readonly<Record<Standing, string>> = {
  left: 'Left to a person',
  differs: 'Can differ',
  written: 'Written by a person',
  exact: 'Same result',
};

export const OPEN_NAMES: Readonly<Record<OpenItem['kind'], string>> = {
  'no-job': 'No job',
  left: STATUS_NAMES.left,
  changed: 'Changed',
  edited: 'Edited job',
  differs: STATUS_NAMES.differs,
};

const STYLE_NAMES = { dsl: 'DataFrame DSL', sql: 'SparkSQL' } as const;
const CAVEAT_NAMES = { error: 'Not converted', warning: 'Caveat', info: 'Why it reads differently' } as const;
const BULK_WORDS = { alike: 'along with a section like it', exact: 'along with all exact sections' } as const;

export function summaryFacts(summary: Summary): Fact[] {
  return Object.entries(SUMMARY_NAMES).map(([key, name]) => [name, summary[key as keyof Summary].toLocaleString('en')]);
}

export function settingsFacts({ settings }: Report): Fact[] {
  const { style, guards, pathRules, tableNames, tableFormat, assemblies, definitions, tables } = settings;
  return [
    ['Style', STYLE_NAMES[style]],
    ['Guards', guards ? 'on; a job fails where C# throws' : 'off; where C# throws, a value is null or cut short'],
    ...pathRules.map(({ from, to }): Fact => ['Path rule', `${from} → ${to}`]),
    ['Table names', tableNames],
    ['Table format', tableFormat || "the platform's default"],
    ...assemblies.map((path): Fact => ["Assemblies' source", path]),
    ...definitions.map((path): Fact => ['Definitions', path]),
    ...Object.entries(tables).map(([name, columns]): Fact => ['Columns given by a person', `${name} (${columns})`]),
    ['Chosen by', chooser(settings) ?? 'nobody; these are the defaults'],
  ];
}

export function sectionFacts(section: AnySection): Fact[] {
  const { label, status, alternatives, caveats, alsoIn = [], note } = section;
  const passedOver = alternatives.filter(({ fidelity }) => fidelity !== 'manual');
  return [
    ['Choice', status === 'left' ? 'none; the job raises an error here until a person writes this section' : label],
    ['Chosen by', chooser(section) ?? 'nobody yet; this is the recommended proposal'],
    ...optional('Passed over', passedOver.map(({ label, summary }) => `${label} (${summary})`).join('; ')),
    ...caveats.map(caveatFact),
    ...optional('Also holds for', alsoIn.join(', ')),
    ...optional('Note', note),
  ];
}

export function lapsedFacts(decision: LapsedDecision): Fact[] {
  return [['Choice', decision.choice], ...optional('Chosen by', chooser(decision)), ...optional('Note', decision.note)];
}

export function caveatFact({ severity, line, fileLine, message }: Remark): Fact {
  return [`${CAVEAT_NAMES[severity]}, line ${fileLine ?? line}`, message];
}

/** `line 12`, or `Helpers.cs, line 12`. */
export function lineName({ file, line }: SectionPlace): string {
  return `${file === undefined ? '' : `${file}, `}line ${line}`;
}

export function placeName(place: SectionPlace): string {
  return `${place.file ?? place.script}, line ${place.line}, ${place.title}`;
}

function chooser({ by, author, at, bulk }: Partial<Signature>): string | undefined {
  if (!by || !at) return undefined;
  const who = by === 'default' ? 'default' : author ? `${author} (a person)` : 'a person';
  return [who, ...(bulk ? [BULK_WORDS[bulk]] : []), moment(at)].join(', ');
}

function optional(name: string, text: string | undefined): Fact[] {
  return text ? [[name, text]] : [];
}
