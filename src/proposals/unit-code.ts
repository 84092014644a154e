// The Python of a unit's parts, for any choices among their proposals.
import type { BoundStatement } from '../bind/bound-statement.js';
import { isOperator } from '../bind/user-code/bound-code.js';
import { namesUsedIn } from '../emit/imports.js';
import { type Block, JOB_WIDTH } from '../emit/job.js';
import { printManual } from '../emit/manual.js';
import { StepPrinter } from '../emit/steps.js';
import type { Lowering } from '../plan/context.js';
import { adviceFor, chosenTranslation } from '../plan/hints.js';
import { lowerStatement } from '../plan/lower-statements.js';
import type { Step } from '../plan/relation.js';
import { INDENT } from '../printing/layout.js';
import { comment } from '../printing/python.js';
import type { CodePart } from './code-part.js';
import type { Choice, Choices, Section, Style } from './model.js';
import type { Examined, Part } from './parts.js';
import { choiceIn, writtenIn } from './sections.js';
import type { Unit } from './unit.js';

export const printerOf = (unit: Unit, style: Style, width: number): StepPrinter =>
  new StepPrinter({ style, width, isTaken: (name) => unit.identifiers.has(name) });

export const userCodeOf = (unit: Unit, part: CodePart, choices: Choices, width: number): string =>
  part.code(choices, printerOf(unit, unit.settings.style, width), width);

function manual(unit: Unit, section: Section, choice: Choice, members: readonly Examined[], width: number): string {
  const reason = section.diagnostics.find(({ severity }) => severity === 'error');
  const { opens, routine } = members[0]?.statement ?? {};
  const spark = opens === 'def' && unit.shared && members[0]?.statement.depth === 0 ? ['spark'] : [];
  return (
    writtenIn(choice) ??
    printManual({
      usql: unit.source.slice(section.span),
      reason: reason?.message ?? 'It was marked to be written by hand.',
      line: unit.source.position((reason ?? section).span.start).line,
      defines: [...new Set([...spark, ...members.flatMap(({ statement }) => unit.defined(statement))])],
      opens,
      routine: routine && unit.identifiers.of(routine, 'routine'),
      width,
    })
  );
}

/** What a statement's hints add after it: a setting, a person's code, or a note on what was dropped. */
function hintCode(
  unit: Unit,
  { hints }: Part,
  choices: Choices,
  lowering: Lowering,
  printer: StepPrinter,
  width: number,
): string[] {
  return [...hints].flatMap(([hint, section]) => {
    const chosen = chosenTranslation(hint, lowering);
    if (!chosen) return manual(unit, { ...section, span: hint.span }, choiceIn(section, choices), [], width);
    if (chosen.option) return printer.print({ kind: 'option', name: chosen.option[0], value: chosen.option[1] });
    const outcome =
      chosen.id === 'drop' ? 'is dropped' : chosen.id === 'keep' ? 'is an option of each EXTRACT' : undefined;
    return outcome ? printer.print({ kind: 'note', text: `${hint.name} ${outcome}. ${adviceFor(hint).reason}` }) : [];
  });
}

function assignedBy(unit: Unit, statement: BoundStatement): string | undefined {
  const { action, opens } = statement;
  if (action?.kind === 'import') return unit.identifiers.of(action.alias, 'package');
  const names = opens || (action?.kind === 'declare' && action.external) ? [] : unit.defined(statement);
  return names.length === 1 ? names[0] : undefined;
}

function marked(step: Step, mark: string): Step {
  if (step.kind === 'frame') return { ...step, names: step.names.map((name) => mark + name) };
  return step.kind === 'variable' ? { ...step, name: mark + step.name } : step;
}

/** One block for each statement of a part. `before` gives what stands between a statement's comments and its code. */
export function partCode(
  unit: Unit,
  part: Part,
  choices: Choices,
  width: number,
  before: (code: string) => string[] = () => [],
): Block[] {
  const { members, section, alternatives, hints } = part;
  const choice = section && choiceIn(section, choices);
  const {
    style = unit.settings.style,
    guards = true,
    asFolder = false,
  } = alternatives.find(({ id }) => id === choice?.proposal) ?? {};
  const choiceFor: Lowering['choiceFor'] = (hint) => {
    const own = hints.get(hint);
    return own && choiceIn(own, choices).proposal;
  };
  const lowering = unit.lowering(choices, { guards, choiceFor });
  const printer = printerOf(unit, style, width);
  const block = (
    member: Examined,
    comments: readonly string[],
    print: (mark: string) => string,
    continues: boolean,
  ): Block => {
    const { statement } = member;
    const code = print('');
    const lead = [...comments.flatMap(comment), ...before(code)];
    const name = choice && writtenIn(choice) ? undefined : assignedBy(unit, statement);
    return {
      code: [...lead, ...(code ? [code] : [])].join('\n'),
      depth: statement.depth,
      line: unit.source.position(statement.span.start).line,
      opens: statement.opens !== undefined,
      continues: continues || statement.opens === 'elif' || statement.opens === 'else',
      unread: name === undefined ? undefined : { name, code: () => [...lead, print('_')].join('\n') },
    };
  };

  if (section && choice?.proposal === 'manual') {
    const code = manual(unit, section, choice, members, width);
    const whole = block(
      members[0],
      members.flatMap(({ comments }) => comments),
      () => code,
      false,
    );
    return [{ ...whole, isUnwritten: writtenIn(choice) === undefined }];
  }
  const isFunction = (member: Examined | undefined): boolean => member?.steps?.[0]?.kind === 'function';
  return members.map((member, at) => {
    const isDefault = guards && !asFolder && hints.size === 0 && member.calls.length === 0;
    const steps = (isDefault && member.steps) || lowerStatement(member.statement, lowering, asFolder);
    const print = (mark: string): string =>
      [
        ...steps.map((step, index) => printer.print(index === steps.length - 1 ? marked(step, mark) : step)),
        ...hintCode(unit, part, choices, lowering, printer, width),
      ].join('\n');
    return block(member, member.comments, print, at > 0 && !isFunction(member) && !isFunction(members[at - 1]));
  });
}

export interface UnitCode {
  /** The user's functions, which stand at the top of the module. */
  readonly functions: readonly Block[];
  readonly statements: readonly Block[];
  /** The user code that the statements call as they are printed. */
  readonly called: readonly CodePart[];
}

/** An operator is defined just before its statement, where it can see the script's variables. */
export function unitCode(unit: Unit, parts: readonly Part[], choices: Choices, depth: number, last?: Block): UnitCode {
  const called: CodePart[] = [];
  const statements = parts.flatMap((part) => {
    const width = JOB_WIDTH - INDENT * (part.members[0].statement.depth + depth);
    const operators = part.members.flatMap(({ calls }) => calls.filter(({ definition }) => isOperator(definition)));
    return partCode(unit, part, choices, width, (code) => {
      const used = operators.filter(({ name }) => namesUsedIn(code).has(name));
      called.push(...used);
      return used.map((operator) => `${userCodeOf(unit, operator, choices, width)}\n`);
    });
  });
  statements.push(last ?? { code: unit.lastComments.flatMap(comment).join('\n'), depth: 1 - depth, line: 0 });
  const candidates = unit.codeParts.filter(({ definition }) => !isOperator(definition));
  const names = candidates.length > 0 ? namesUsedIn(statements.map(({ code }) => code).join('\n')) : undefined;
  const functions = candidates.filter(({ name }) => names?.has(name));
  return {
    functions: functions.map((part) => ({
      code: userCodeOf(unit, part, choices, JOB_WIDTH),
      depth: 0,
      line: unit.source.position(part.definition.span.start).line,
    })),
    statements: statements.map((block) => ({ ...block, depth: block.depth + depth })),
    called: [...called, ...functions],
  };
}
