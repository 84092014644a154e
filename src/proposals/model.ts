import type { Resource } from '../bind/catalog/bound-catalog.js';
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
  /** A table's name in Spark, from `{database}`, `{schema}` and `{table}`. It has two levels or three. */
  readonly tableNames: string;
  /** Such as `parquet` or `delta`. Empty for the platform's default. */
  readonly tableFormat: string;
  /** More folders in which to look for the source of assemblies. */
  readonly assemblies: readonly string[];
  /** U-SQL files or folders that define catalog objects, and are not converted themselves. */
  readonly definitions: readonly string[];
  /** The columns that a person gave for a table that no script defines: `Db.dbo.T` to `Id int, Name string`. */
  readonly tables: Readonly<Record<string, string>>;
}

export const DEFAULT_SETTINGS: Settings = {
  style: 'dsl',
  guards: true,
  pathRules: [],
  tableNames: '{database}_{schema}.{table}',
  tableFormat: '',
  assemblies: [],
  definitions: [],
  tables: {},
};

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

export type SectionKind =
  'variables' | 'extract' | 'query' | 'output' | 'hint' | 'control' | 'catalog' | 'user-code' | 'other';

export interface Section {
  /** From its title, its text and the types of what it reads; never from its line. Unique in its script. */
  readonly id: string;
  readonly kind: SectionKind;
  /** Short, for a list: `@orders`, `variables`, `hint BROADCASTLEFT`. */
  readonly title: string;
  readonly span: Span;
  /** Set if `span` and the spans of the diagnostics are not in the script, but in this C# file or other script. */
  readonly source?: Source;
  /** Where the script first uses what such a section defines. */
  readonly usedAt?: Span;
  /** Its code is in a module that jobs share, so one decision holds for every script that has this id. */
  readonly shared?: boolean;
  /** The full name of a table that it reads and no script defines. `Settings.tables` or `definitions` can supply it. */
  readonly missingTable?: string;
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
  /** The shared Python that it imports, by path from the jobs' folder. Every job gives the same text for a path. */
  readonly modules: ReadonlyMap<string, string>;
}

export type { Resource };

/** What a script touches, also through the views, functions and procedures that it uses. */
export interface Footprint {
  readonly reads: readonly Resource[];
  /** What it writes, fills or alters. */
  readonly writes: readonly Resource[];
  readonly creates: readonly Resource[];
  readonly drops: readonly Resource[];
  readonly assemblies: readonly string[];
  /** Custom operators and aggregators, such as `{ kind: 'reducer', name: 'Clicks.Sessionizer' }`. */
  readonly operators: readonly { readonly kind: string; readonly name: string }[];
  /** Where the views, functions, procedures and packages that it runs are defined. */
  readonly routines: readonly { readonly source: Source; readonly span: Span }[];
  /** The methods and properties of the user's C# that it reaches. An error means that one does not translate. */
  readonly methods: readonly {
    readonly name: string;
    readonly source: Source;
    readonly span: Span;
    readonly diagnostics: readonly Diagnostic[];
  }[];
}

/** A script, understood once. Its methods are pure, so the same choices always give the same bytes. */
export interface Conversion {
  readonly source: Source;
  readonly sections: readonly Section[];
  /** The Python of one proposal, laid out for `width` columns. SparkSQL stands in a triple-quoted string. */
  preview(section: Section, proposal: string, choices: Choices, width: number): string;
  job(choices: Choices): Job;
  /** A job that runs what the section needs, then gives its rowset to `usql.preview`. Undefined if it has none. */
  previewJob(section: Section, choices: Choices): Job | undefined;
  readonly footprint: Footprint;
}
