// What `log` exports. The JSON is this object, and the other formats are printed from it.
import type { Fidelity, Proposal, Settings } from '../../proposals/model.js';
import type { Remark } from '../remarks.js';
import type { Decision } from '../state.js';

export type Signature = Pick<Decision, 'by' | 'author' | 'at' | 'bulk'>;

/** `left`: the job raises an error here. `written`: it holds a person's code. */
export type Standing = 'left' | 'differs' | 'written' | 'exact';

export interface SectionPlace {
  readonly script: string;
  readonly section: string;
  readonly title: string;
  /** Set if the text and `line` are of a C# file or another script. */
  readonly file?: string;
  readonly line: number;
}

/** One section, as it stands today. */
export interface SectionReport extends SectionPlace {
  /** Its place among all sections of the report, from 1. */
  readonly number: number;
  /** For a section that scripts share: the others that have it. It is reported once. */
  readonly alsoIn?: string[];
  readonly language: 'usql' | 'csharp';
  readonly source: string;
  readonly choice: string;
  readonly label: string;
  readonly fidelity: Fidelity;
  readonly status: Standing;
  /** The Python that stands for it in the job. */
  readonly code: string;
  readonly alternatives: readonly Proposal[];
  readonly caveats: readonly Remark[];
  readonly note?: string;
}

export type DecisionReport = SectionReport & Signature;

/** A person's decision on a section that has changed since, or whose script cannot be read. */
export type LapsedDecision = Pick<Decision, 'script' | 'section' | 'title' | 'choice' | 'code'> &
  Signature & { readonly note?: string };

export interface ScriptReport {
  readonly script: string;
  readonly job: string | null;
  /** Why it cannot be converted. */
  readonly problem?: string;
  /** The job's file holds changes that the log does not. */
  readonly edited?: boolean;
}

/** Something that a reviewer should look at, once for all the sections that it holds for. */
export interface OpenItem {
  readonly kind: 'no-job' | 'left' | 'changed' | 'edited' | 'differs';
  readonly message: string;
  readonly places: (SectionPlace & Pick<SectionReport, 'number'>)[];
}

export interface Summary {
  readonly scripts: number;
  readonly sections: number;
  readonly byPerson: number;
  readonly byDefault: number;
  readonly undecided: number;
  readonly left: number;
  readonly differs: number;
}

export interface Report {
  readonly version: number;
  readonly summary: Summary;
  readonly open: readonly OpenItem[];
  readonly settings: Settings & Partial<Signature>;
  readonly scripts: readonly ScriptReport[];
  readonly decisions: readonly DecisionReport[];
  /** Sections that no person has decided and no job has been written for, with the recommended choice. */
  readonly undecided: readonly SectionReport[];
  readonly lapsed: readonly LapsedDecision[];
}

export type AnySection = SectionReport & Partial<Signature>;

/** Decided or not, in the scripts' order. */
export function sectionsOf({ decisions, undecided }: Pick<Report, 'decisions' | 'undecided'>): AnySection[] {
  return [...decisions, ...undecided].sort((a, b) => a.number - b.number);
}

export function sectionsByScript(report: Report): Map<string, AnySection[]> {
  const byScript = new Map(report.scripts.map(({ script }) => [script, [] as AnySection[]]));
  for (const section of sectionsOf(report)) byScript.get(section.script)?.push(section);
  return byScript;
}
