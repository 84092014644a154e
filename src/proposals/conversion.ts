// One script's sections, and its job for any choices among their proposals.
import { basename } from 'node:path';
import type { BoundScript, BoundStatement } from '../bind/bound-statement.js';
import { literal } from '../bind/csharp/bound.js';
import { STRING } from '../dotnet/types.js';
import { type Block, JOB_WIDTH, printJob } from '../emit/job.js';
import { INDENT } from '../printing/layout.js';
import { printManual } from '../emit/manual.js';
import { Identifiers } from '../printing/python-names.js';
import { comment } from '../printing/python.js';
import { StepPrinter } from '../emit/steps.js';
import type { Lowering } from '../plan/context.js';
import { adviceFor, chosenTranslation } from '../plan/hints.js';
import { jobArgument, lowerStatement } from '../plan/lower-statements.js';
import type { JobArgument, Step } from '../plan/relation.js';
import { Obstacle, finding } from '../source/findings.js';
import type { Source } from '../source/source.js';
import type { Comment } from '../syntax/ast/statement.js';
import { attachComments } from './comments.js';
import type { Choice, Choices, Conversion, Job, Section, Settings } from './model.js';
import { type Examined, type Part, partsOf } from './parts.js';

function choiceIn(section: Section, choices: Choices): Choice {
  const choice = choices.get(section.id);
  return choice && section.proposals.some(({ id }) => id === choice.proposal)
    ? choice
    : { proposal: section.proposals[0]?.id ?? 'manual' };
}

const isUnwritten = (choice: Choice | undefined): boolean => choice?.proposal === 'manual' && !choice.code?.trim();

export class ScriptConversion implements Conversion {
  readonly sections: readonly Section[];
  readonly footprint = { reads: [], writes: [], creates: [], assemblies: [], operators: [] };
  private readonly parts: readonly Part[];
  private readonly partOf = new Map<string, Part>();
  private readonly identifiers = new Identifiers();
  private readonly lastComments: readonly string[];

  constructor(
    readonly source: Source,
    private readonly script: BoundScript,
    comments: readonly Comment[],
    private readonly settings: Settings,
  ) {
    const { statements } = script;
    const attached = attachComments(
      statements.map(({ span }) => span),
      comments,
      source,
    );
    this.lastComments = attached.at(-1) ?? [];
    this.parts = partsOf(
      statements.map((statement, at) => this.examine(statement, attached[at] ?? [])),
      source,
      settings,
    );
    this.sections = this.parts.flatMap((part) => {
      const sections = [...(part.section ? [part.section] : []), ...part.hints.values()];
      for (const { id } of sections) this.partOf.set(id, part);
      return sections;
    });
  }

  preview(section: Section, proposal: string, choices: Choices, width: number): string {
    const part = this.partOf.get(section.id);
    const chosen = new Map(choices).set(section.id, { ...choices.get(section.id), proposal });
    return part
      ? this.code(part, chosen, width)
          .map(({ code }) => code)
          .join('\n')
      : '';
  }

  job(choices: Choices): Job {
    const blocks = this.parts.flatMap((part) =>
      this.code(part, choices, JOB_WIDTH - INDENT * (part.members[0].statement.depth + 1)),
    );
    blocks.push({
      code: this.lastComments.flatMap(comment).join('\n'),
      depth: 0,
      line: 0,
      opens: false,
      continues: false,
    });
    const args = this.arguments();
    return {
      ...printJob(basename(this.source.path), args, blocks, this.settings.pathRules.length > 0),
      parameters: args.map(({ name, identifier, usqlType, fallback }) => ({
        name,
        identifier,
        usqlType,
        required: !fallback,
      })),
      modules: new Map(),
      manual: this.sections.filter((section) => isUnwritten(choiceIn(section, choices))),
    };
  }

  previewJob(): Job | undefined {
    return undefined;
  }

  private lowering(changes: Partial<Lowering> = {}): Lowering {
    const identifier: Lowering['identifier'] = (name, kind) => this.identifiers.of(name, kind);
    return {
      source: this.source,
      switches: this.script.switches,
      guards: true,
      identifier,
      choiceFor: () => undefined,
      report: () => undefined,
      ...changes,
    };
  }

  private examine(statement: BoundStatement, comments: readonly string[]): Examined {
    const diagnostics = [...statement.diagnostics];
    // Names are given out in the script's order, whatever is chosen later.
    for (const { name } of statement.implied) this.identifiers.of(name);
    this.defined(statement);
    let steps: Step[] | undefined;
    try {
      const report: Lowering['report'] = (code, span, ...subjects) =>
        diagnostics.push(finding(code, span, ...subjects));
      steps = statement.action && lowerStatement(statement, this.lowering({ report }));
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      diagnostics.push(error.diagnostic(statement.span));
    }
    if (steps || !statement.unreachable || statement.opens) return { statement, comments, steps, diagnostics };
    // U-SQL did not compile this branch either. It must still not pass in silence if someone turns it on.
    const message = literal('This branch was never taken, and is not converted.', STRING, statement.span);
    const action = { kind: 'raise', level: 'error', message } as const;
    return this.examine({ ...statement, action, diagnostics: [finding('never-runs', statement.span)] }, comments);
  }

  private defined({ kind, defines }: BoundStatement): string[] {
    return defines.map((name) => this.identifiers.of(name, kind === 'variables' ? 'variable' : 'rowset'));
  }

  private arguments(): JobArgument[] {
    const all = this.parts.flatMap(({ members }) =>
      members.flatMap(({ statement, steps = [] }) => [
        ...statement.implied.map((variable) => jobArgument(variable, this.lowering())),
        ...steps.flatMap((step) => (step.kind === 'argument' ? [step.argument] : [])),
      ]),
    );
    return [...new Map(all.map((argument) => [argument.identifier, argument])).values()];
  }

  private manual(section: Section, choice: Choice, statements: readonly BoundStatement[], width: number): string {
    if (choice.code?.trim()) return choice.code.replace(/\r\n?/g, '\n').trimEnd();
    const reason = section.diagnostics.find(({ severity }) => severity === 'error');
    return printManual({
      usql: this.source.slice(section.span),
      reason: reason?.message ?? 'It was marked to be written by hand.',
      line: this.source.position((reason ?? section).span.start).line,
      defines: [...new Set(statements.flatMap((statement) => this.defined(statement)))],
      opens: statements[0]?.opens,
      width,
    });
  }

  /** What a statement's hints add after it: a setting, a person's code, or a note on what was dropped. */
  private hintCode(
    { hints }: Part,
    choices: Choices,
    lowering: Lowering,
    printer: StepPrinter,
    width: number,
  ): string[] {
    return [...hints].flatMap(([hint, section]) => {
      const choice = choiceIn(section, choices);
      const chosen = chosenTranslation(hint, lowering);
      if (!chosen) return this.manual({ ...section, span: hint.span }, choice, [], width);
      if (chosen.option) return printer.print({ kind: 'option', name: chosen.option[0], value: chosen.option[1] });
      const outcome =
        chosen.id === 'drop' ? 'is dropped' : chosen.id === 'keep' ? 'is an option of each EXTRACT' : undefined;
      return outcome ? printer.print({ kind: 'note', text: `${hint.name} ${outcome}. ${adviceFor(hint).reason}` }) : [];
    });
  }

  private code(part: Part, choices: Choices, width: number): Block[] {
    const { members, section, alternatives, hints } = part;
    const choice = section && choiceIn(section, choices);
    const {
      style = 'dsl',
      guards = true,
      asFolder = false,
    } = alternatives.find(({ id }) => id === choice?.proposal) ?? {};
    const choiceFor: Lowering['choiceFor'] = (hint) => {
      const own = hints.get(hint);
      return own && choiceIn(own, choices).proposal;
    };
    const lowering = this.lowering({ guards, choiceFor });
    const printer = new StepPrinter({ style, width, isTaken: (name) => this.identifiers.has(name) });
    const block = (
      { statement }: Examined,
      comments: readonly string[],
      code: readonly string[],
      continues: boolean,
    ): Block => ({
      code: [...comments.flatMap(comment), ...code].join('\n'),
      depth: statement.depth,
      line: this.source.position(statement.span.start).line,
      opens: statement.opens !== undefined,
      continues: continues || statement.opens === 'elif' || statement.opens === 'else',
    });

    if (section && choice?.proposal === 'manual') {
      const code = this.manual(
        section,
        choice,
        members.map(({ statement }) => statement),
        width,
      );
      return [
        block(
          members[0],
          members.flatMap(({ comments }) => comments),
          [code],
          false,
        ),
      ];
    }
    const isFunction = (member: Examined | undefined): boolean => member?.steps?.[0]?.kind === 'function';
    const isDefault = guards && !asFolder && hints.size === 0;
    return members.map((member, at) => {
      const steps = (isDefault && member.steps) || lowerStatement(member.statement, lowering, asFolder);
      const code = [
        ...steps.map((step) => printer.print(step)),
        ...this.hintCode(part, choices, lowering, printer, width),
      ];
      return block(member, member.comments, code, at > 0 && !isFunction(member) && !isFunction(members[at - 1]));
    });
  }
}
