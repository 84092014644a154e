// One script's sections, and its job and shared modules for any choices among their proposals.
import { basename } from 'node:path';
import { kindOf } from '../bind/catalog/history.js';
import { showName } from '../bind/catalog/names.js';
import type { SharedRoutine } from '../bind/rowsets/bound-query.js';
import { type Block, JOB_WIDTH, type Module, asMain, printModule } from '../emit/job.js';
import { jobArgument } from '../plan/lower-statements.js';
import { lowerQuery } from '../plan/lower-queries.js';
import type { JobArgument } from '../plan/relation.js';
import { quoted } from '../printing/python.js';
import type { Source, Span } from '../source/source.js';
import { footprintOf } from './footprint.js';
import type { Choices, Conversion, Footprint, Job, Section } from './model.js';
import type { Part } from './parts.js';
import { sliceFor } from './preview-slice.js';
import { isUnwritten } from './sections.js';
import { type UnitCode, partCode, printerOf, unitCode, userCodeOf } from './unit-code.js';
import type { Unit } from './unit.js';

export interface SharedUnits {
  unitOf(routine: SharedRoutine): Unit;
  /** Whether the script that defines it is converted too, and so lists its sections. */
  isListed(routine: SharedRoutine): boolean;
}

const statementsOf = (parts: readonly Part[]) =>
  parts.flatMap(({ members }) => members.map(({ statement }) => statement));
const calledBy = (parts: readonly Part[]): SharedRoutine[] => statementsOf(parts).flatMap(({ routines }) => routines);
const definedBy = (parts: readonly Part[]): SharedRoutine[] =>
  statementsOf(parts).flatMap(({ action }) => (action?.kind === 'define' ? action.routine : []));

const PACKAGES: Readonly<Record<string, string | undefined>> = {
  csharp: 'The C# of the scripts, translated to Python.',
  catalog: 'The views, functions, procedures and packages of the U-SQL catalog.',
};

/** Each module by its path, with an `__init__.py` for each package on the way. */
function asFiles(modules: Iterable<readonly [string, string]>): Map<string, string> {
  const files = [...modules].flatMap(([name, code]): [string, string][] => {
    const parts = name.split('.');
    const packages = parts
      .slice(0, -1)
      .map((part, at): [string, string] => [
        `${parts.slice(0, at + 1).join('/')}/__init__.py`,
        `"""${at === 0 ? PACKAGES[part] : 'One database of the U-SQL catalog.'}"""\n`,
      ]);
    return [...packages, [`${parts.join('/')}.py`, code]];
  });
  return new Map(files);
}

export class ScriptConversion implements Conversion {
  readonly source: Source;
  readonly sections: readonly Section[];
  private readonly owners = new Map<string, readonly [Unit, Part]>();

  constructor(
    private readonly unit: Unit,
    private readonly shared: SharedUnits,
  ) {
    this.source = unit.source;
    const sections: Section[] = [];
    const seen = new Set<Unit>();
    const list = (from: Unit, usedAt: Span | undefined, isWhole: boolean): void => {
      if (seen.has(from)) return;
      seen.add(from);
      const isForeign = from.source !== this.source;
      for (const part of from.parts) {
        const at = isForeign ? usedAt : part.members[0].statement.span;
        for (const routine of calledBy([part]))
          list(
            shared.unitOf(routine),
            at,
            routine.definition.script.source === this.source || !shared.isListed(routine),
          );
        for (const routine of definedBy([part])) list(shared.unitOf(routine), at, isWhole);
        for (const section of from.sectionsOf(part)) {
          // Another script's routine concerns this one only where it stops the job.
          if (this.owners.has(section.id) || !(isWhole || isUnwritten(section, new Map()))) continue;
          this.owners.set(section.id, [from, part]);
          sections.push(isForeign ? { ...section, source: section.source ?? from.source, usedAt } : section);
        }
      }
    };
    list(unit, undefined, true);
    this.sections = sections;
  }

  get footprint(): Footprint {
    return footprintOf(this.reachable(this.unit.parts, false), this.reachable(this.unit.parts, true));
  }

  preview(section: Section, proposal: string, choices: Choices, width: number): string {
    const [unit, part] = this.owners.get(section.id) ?? [];
    if (!unit || !part) return '';
    const chosen = new Map(choices).set(section.id, { ...choices.get(section.id), proposal });
    for (const code of part.members.flatMap(({ calls }) => calls)) {
      const member = [...code.gaps].find(([{ id }]) => id === section.id)?.[1];
      if (member) return unit.translations.codeOf(member, chosen);
      if (code.section.id === section.id)
        return [userCodeOf(unit, code, chosen, width), ...code.translation(chosen)].join('\n');
    }
    return partCode(unit, part, chosen, width)
      .map(({ code }) => code)
      .join('\n');
  }

  job(choices: Choices): Job {
    return this.assemble(this.unit.parts, unitCode(this.unit, this.unit.parts, choices, 1), choices);
  }

  previewJob(section: Section, choices: Choices): Job | undefined {
    const [unit, target] = this.owners.get(section.id) ?? [];
    const parts = unit === this.unit && target ? sliceFor(unit.parts, target) : undefined;
    if (!unit || !target || !parts) return undefined;
    const { statement } = target.members[0];
    const action = statement.action?.kind === 'catalog' ? statement.action.operation : statement.action;
    const [name] = statement.kind === 'variables' || statement.opens ? [] : unit.defined(statement);
    const query = action && 'query' in action ? action.query : undefined;
    const relation = name
      ? ({ kind: 'frame', name } as const)
      : query && target.members[0].steps && lowerQuery(query, unit.lowering(choices));
    if (!relation) return undefined;
    const call = { name: 'preview', args: [{ kind: 'relation', relation } as const], options: [] };
    const code = printerOf(unit, unit.settings.style, JOB_WIDTH).print({ kind: 'call', call });
    const last: Block = { code, depth: statement.depth, line: this.source.position(statement.span.start).line };
    const running = name ? parts : parts.slice(0, -1);
    return this.assemble(parts, unitCode(unit, running, choices, 1, last), choices);
  }

  /** This script's unit, and those of the routines that `parts` reach. */
  private reachable(parts: readonly Part[], withDefined: boolean): Unit[] {
    const units = new Set([this.unit]);
    for (const unit of units) {
      const own = unit === this.unit ? parts : unit.parts;
      for (const routine of [...calledBy(own), ...(withDefined ? definedBy(own) : [])])
        units.add(this.shared.unitOf(routine));
    }
    return [...units];
  }

  private assemble(parts: readonly Part[], own: UnitCode, choices: Choices): Job {
    const { settings, translations } = this.unit;
    const args = this.arguments(parts);
    const units = this.reachable(parts, true);
    const usesCatalog = units.some(({ body }) =>
      body.statements.some(({ touches }) => touches.some(({ kind }) => kind !== 'file')),
    );
    const options = [
      ...(settings.pathRules.length > 0 ? ['paths=PATH_RULES'] : []),
      ...(usesCatalog ? [`table_names=${quoted(settings.tableNames)}`] : []),
      ...(usesCatalog && settings.tableFormat ? [`table_format=${quoted(settings.tableFormat)}`] : []),
    ];
    const printed = units.map((unit): [Unit, UnitCode, Module] => {
      const origin = `${basename(unit.source.path)} by usql2spark.`;
      if (!unit.shared)
        return [
          unit,
          own,
          printModule(
            `Converted from ${origin}`,
            [...own.functions, ...asMain(args, options, own.statements)],
            unit.imports,
          ),
        ];
      const [{ definition }, code] = [unit.shared, unitCode(unit, unit.parts, choices, 0)];
      const summary = `The ${kindOf(definition)} ${showName(definition.name)}, converted from ${origin}`;
      return [unit, code, printModule(summary, [...code.functions, ...code.statements], unit.imports)];
    });
    const imported = printed.flatMap(([, , { imports }]) => imports.map(({ from, name }) => `${from}.${name}`));
    const inUse = printed.flatMap(([unit, { called }]) => [
      ...called.flatMap((part) => [...(part.isPython(choices) ? part.gaps.keys() : []), part.section]),
      ...(unit.shared ? unit.parts : parts).flatMap(({ section, hints }) => [
        ...(section ? [section] : []),
        ...hints.values(),
      ]),
    ]);
    const unwritten = new Map(
      inUse.filter((section) => isUnwritten(section, choices)).map((section) => [section.id, section]),
    );
    const listed = this.sections.filter(({ id }) => unwritten.delete(id));
    const { code = '', sourceLines = [] } = printed[0]?.[2] ?? {};
    return {
      code,
      sourceLines,
      parameters: args.map(({ name, identifier, usqlType, fallback }) => ({
        name,
        identifier,
        usqlType,
        required: !fallback,
      })),
      modules: asFiles([
        ...printed.flatMap(([{ shared }, , module]) => (shared ? [[shared.module, module.code] as const] : [])),
        ...translations.modulesFrom(imported, choices),
      ]),
      manual: [...listed, ...unwritten.values()],
    };
  }

  private arguments(parts: readonly Part[]): JobArgument[] {
    const all = this.unit.parts.flatMap((part) =>
      part.members.flatMap(({ statement, steps = [] }) => [
        ...statement.implied.map((variable) => jobArgument(variable, this.unit.lowering())),
        ...steps.flatMap((step) => (step.kind === 'argument' && parts.includes(part) ? [step.argument] : [])),
      ]),
    );
    return [...new Map(all.map((argument) => [argument.identifier, argument])).values()];
  }
}
