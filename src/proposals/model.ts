import type { Diagnostic } from '../source/diagnostic.js';
import type { Source, Span } from '../source/source.js';

export type Style = 'dsl' | 'sql';

/** `from` is the start of a U-SQL path, such as `/` or `adl://lake.azuredatalakestore.net/raw`. */
export interface PathRule {
  readonly from: string;
  readonly to: string;
}

/** What a user chooses once for a whole project. */
export interface Settings {
  readonly style: Style;
  /** Whether jobs fail where C# throws. Without guards such a value is null, or cut short. */
  readonly guards: boolean;
  readonly pathRules: readonly PathRule[];
}

export const DEFAULT_SETTINGS: Settings = { style: 'dsl', guards: true, pathRules: [] };

/** How a proposal's result compares with U-SQL's. */
export type Fidelity = 'exact' | 'differs' | 'manual';

export interface Proposal {
  /** Stable, and stored in the log: `dsl`, `sql`, `python`, `hint`, `drop`, `manual` and others. */
  readonly id: string;
  readonly label: string;
  /** The trade-off, in a few words. */
  readonly summary: string;
  readonly fidelity: Fidelity;
}

export interface SchemaColumn {
  readonly name: string;
  readonly usqlType: string;
  readonly sparkType: string;
}

export type SectionKind = 'variables' | 'extract' | 'query' | 'output' | 'hint' | 'control' | 'other';

export interface Section {
  /** From its title, its text and the types of what it reads; never from its line. Unique in its script. */
  readonly id: string;
  readonly kind: SectionKind;
  /** Short, for a list: `@orders`, `variables`, `hint BROADCASTLEFT`. */
  readonly title: string;
  readonly span: Span;
  readonly diagnostics: readonly Diagnostic[];
  /** The columns of the rowset that it defines or writes. */
  readonly schema?: readonly SchemaColumn[];
  /** Best first: the first is the recommended one. The last is always `manual`. */
  readonly proposals: readonly Proposal[];
}

export interface Choice {
  readonly proposal: string;
  /** With `manual`: the Python that a person wrote, unindented. Without it the job raises an error there. */
  readonly code?: string;
}

/** By section id. A section without a choice, or whose choice is no longer on offer, takes its first proposal. */
export type Choices = ReadonlyMap<string, Choice>;

export interface JobParameter {
  /** The script's name for it, without the `@`. */
  readonly name: string;
  /** The keyword argument of the job's `main`. */
  readonly identifier: string;
  readonly usqlType: string;
  readonly required: boolean;
}

export interface Job {
  readonly code: string;
  readonly parameters: readonly JobParameter[];
  /** The sections that still raise an error in the job. */
  readonly manual: readonly Section[];
  /** For each line of `code`, from the first, the U-SQL line that it came from; 0 for none. */
  readonly sourceLines: readonly number[];
}

/** A script, understood once. Its methods are pure, so the same choices always give the same bytes. */
export interface Conversion {
  readonly source: Source;
  readonly sections: readonly Section[];
  /** The Python of one proposal, laid out for `width` columns. SparkSQL stands in a triple-quoted string. */
  preview(section: Section, proposal: string, choices: Choices, width: number): string;
  job(choices: Choices): Job;
}
