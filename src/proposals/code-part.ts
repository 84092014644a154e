// A function, aggregator or operator of the user's as a section: its alternatives, and its code for each.
import { contains } from '../bind/csharp/bound.js';
import { type UserDefinition, isOperator } from '../bind/user-code/bound-code.js';
import { sizeOf } from '../bind/user-code/inlining.js';
import { showType } from '../dotnet/types.js';
import { type Import, parseImport } from '../emit/imports.js';
import { stopFor } from '../emit/manual.js';
import type { StepPrinter } from '../emit/steps.js';
import { type Lowering, lineOf } from '../plan/context.js';
import { lowerOperator, lowerUserFunction, operatorHeader } from '../plan/lower-user-code.js';
import type { Step } from '../plan/relation.js';
import { comment, wrappedComment } from '../printing/python.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { Obstacle, finding, isSaidOnce, kindOf } from '../source/findings.js';
import type { CodeMember, TranslatedExpression } from '../usercode/model.js';
import { MANUAL } from './alternatives.js';
import type { Choices, Proposal, Section } from './model.js';
import { type SectionHeads, choiceIn, differs, schemaOf, writtenIn } from './sections.js';
import { type Translations, textOf } from './translations.js';

/** What runs the translated code in Spark. */
const MECHANISMS: Readonly<Record<UserDefinition['kind'], string>> = {
  method: 'a Python UDF',
  expression: 'a Python UDF',
  aggregator: 'a grouped aggregate',
  extractor: 'a parallel reader',
  outputter: 'a writer on the workers',
  processor: 'a map over batches',
  reducer: 'a grouped map',
  combiner: 'a cogroup',
  applier: 'a table function',
};

/** A native form of more nodes than this is offered, but the Python reads better. */
const SHORT_FORM = 150;

interface Offer {
  readonly proposal: Proposal;
  readonly diagnostics: readonly Diagnostic[];
}

function translatedParts(definition: UserDefinition): TranslatedExpression[] {
  const own = !isOperator(definition)
    ? [definition.code]
    : definition.maker.kind === 'code'
      ? [definition.maker.code]
      : [];
  return [...own, ...definition.classes.values()];
}

export class CodePart {
  readonly section: Section;
  readonly reached: readonly CodeMember[];
  /** The reached members that are left to a person, by their sections. */
  readonly gaps: ReadonlyMap<Section, CodeMember>;
  readonly imports: readonly Import[];

  constructor(
    readonly definition: UserDefinition,
    readonly name: string,
    private readonly lowering: Lowering,
    private readonly translations: Translations,
    heads: SectionHeads,
  ) {
    const { span, member, title } = definition;
    const parts = translatedParts(definition);
    this.imports = parts.flatMap(({ imports }) => imports.flatMap(parseImport));
    this.reached = [...new Set(parts.flatMap(({ reached }) => reached))];
    const gaps = this.reached.flatMap((reached) => {
      const section = translations.sectionFor(reached);
      return section ? [[{ ...section, usedAt: span }, reached] as const] : [];
    });
    const native = this.nativeOffer();
    const missing = isOperator(definition) && definition.maker.kind === 'missing' ? definition.maker.reason : undefined;
    const python = missing || (native && gaps.length > 0) ? undefined : this.pythonOffer(parts);
    const offers = (this.prefersPython(native) ? [python, native] : [native, python]).flatMap((offer) => offer ?? []);
    this.gaps = new Map(python ? gaps : []);

    const diagnostics = heads.distinct(missing ? [missing] : (offers[0]?.diagnostics ?? []), missing !== undefined);
    this.section = {
      ...heads.of(title, [lowering.source.slice(span), ...this.reached.map(textOf)].join(), this.shape()),
      kind: 'user-code',
      ...(member
        ? {
            span: member.span,
            source: member.file.source,
            usedAt: span,
            diagnostics: diagnostics.map((each) => ({ ...each, span: member.span })),
          }
        : { span, diagnostics }),
      schema: isOperator(definition) && definition.columns.length > 0 ? schemaOf(definition.columns) : undefined,
      proposals: [...offers.map(({ proposal }) => proposal), MANUAL],
    };
  }

  isNative(choices: Choices): boolean {
    return choiceIn(this.section, choices).proposal === 'native';
  }

  isPython(choices: Choices): boolean {
    return choiceIn(this.section, choices).proposal === 'python';
  }

  code(choices: Choices, printer: StepPrinter, width: number): string {
    const choice = choiceIn(this.section, choices);
    if (choice.proposal === 'manual') return writtenIn(choice) ?? this.unwritten(printer, width);
    return this.steps(choice.proposal === 'native', this.lowering)
      .map((step) => printer.print(step))
      .join('\n');
  }

  /** The member that the job calls, which is in a shared module, quoted so that a reader sees it beside the C#. */
  translation(choices: Choices): string[] {
    const { member } = this.definition;
    if (!member || !this.isPython(choices)) return [];
    const lines = [
      `In ${member.file.module.replaceAll('.', '/')}.py:`,
      ...this.translations.codeOf(member, choices).split('\n'),
    ];
    return ['', ...lines.map((line) => `#: ${line}`.trimEnd())];
  }

  /** What it takes and gives. */
  private shape(): string {
    const { definition } = this;
    const lists = isOperator(definition)
      ? [...definition.inputs.map(({ columns }) => columns), definition.columns]
      : [definition.parameters];
    return lists.map((list) => list.map(({ name, type }) => `${name} ${showType(type)}`).join(', ')).join(' → ');
  }

  private steps(isNative: boolean, lowering: Lowering): Step[] {
    const { definition, name } = this;
    return isOperator(definition)
      ? [lowerOperator(definition, name, isNative, lowering)]
      : lowerUserFunction(definition, name, isNative, lowering);
  }

  private nativeOffer(): Offer | undefined {
    if (!this.definition.native) return undefined;
    const diagnostics = [...this.definition.native.diagnostics];
    try {
      this.steps(true, { ...this.lowering, guards: true, report: (...found) => diagnostics.push(finding(...found)) });
    } catch (error) {
      if (error instanceof Obstacle) return undefined;
      throw error;
    }
    const caveat = diagnostics.find((diagnostic) => differs([diagnostic]))?.message;
    const isUnguarded = !this.lowering.guards && diagnostics.some(({ code }) => code === 'guard');
    const summary = isUnguarded ? 'goes on where C# throws' : (caveat ?? 'same result, with no Python on the workers');
    return {
      proposal: { id: 'native', label: 'Native Spark', summary, fidelity: caveat || isUnguarded ? 'differs' : 'exact' },
      diagnostics,
    };
  }

  private pythonOffer(parts: readonly TranslatedExpression[]): Offer {
    const { definition, translations } = this;
    const { span, kind, title } = definition;
    const inside = this.reached.flatMap((member) =>
      translations
        .diagnosticsOf(member)
        .map((diagnostic) => ({ ...diagnostic, span, message: `In ${member.name}: ${diagnostic.message}` })),
    );
    const types = isOperator(definition) ? definition.columns.map(({ type }) => type) : [definition.result];
    const diagnostics = [
      ...[...parts.flatMap((part) => part.diagnostics), ...inside].filter(({ severity }) => severity !== 'error'),
      ...(types.some(({ name }) => name === 'decimal') ? [finding('decimal-range', span)] : []),
      ...(isOperator(definition) ? [] : [finding('python-udf', span, title)]),
    ];
    const isScript = isOperator(definition) && definition.maker.kind === 'extension';
    const label = isScript ? 'The same script' : 'Translated to Python';
    return {
      proposal: {
        id: 'python',
        label,
        summary: `runs as ${MECHANISMS[kind]}`,
        fidelity: differs(diagnostics) ? 'differs' : 'exact',
      },
      diagnostics,
    };
  }

  /** Caveats that hold for the whole script are no reason to give up native Spark. */
  private prefersPython(native: Offer | undefined): boolean {
    const form = this.definition.native?.form;
    const isLong =
      form?.kind === 'lambda' && (sizeOf(form) > SHORT_FORM || contains(form, ({ kind }) => kind === 'loop'));
    return (
      isLong ||
      (native?.diagnostics ?? []).some(
        (each) => each.severity === 'warning' && (kindOf(each) === 'slower' || !isSaidOnce(each.code)),
      )
    );
  }

  private unwritten(printer: StepPrinter, width: number): string {
    const { definition, name, lowering } = this;
    const reason = this.section.diagnostics.find(({ severity }) => severity === 'error')?.message;
    const stop = stopFor(
      reason ?? `${definition.title} was marked to be written by hand.`,
      lineOf(definition.span, lowering),
    );
    const [step] = isOperator(definition) ? [operatorHeader(definition, name, lowering)] : this.steps(false, lowering);
    const original = definition.member ? textOf(definition.member) : lowering.source.slice(definition.span);
    const task = isOperator(definition)
      ? `this ${definition.kind} in PySpark. Its columns: ${this.shape()}`
      : 'this function in Python';
    return [
      ...wrappedComment(`TODO: write ${task}.`, width),
      ...comment(original),
      ...(step?.kind === 'routine' || step?.kind === 'python-function' ? [printer.unwritten(step, stop)] : []),
    ].join('\n');
  }
}
