// Gives the sections of one script or routine their ids, and sifts their diagnostics.
import { createHash } from 'node:crypto';
import type { Column } from '../bind/csharp/bound.js';
import { showType, sparkType } from '../dotnet/types.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { isSaidOnce, kindOf } from '../source/findings.js';
import type { Choice, Choices, SchemaColumn, Section } from './model.js';

export function choiceIn(section: Section, choices: Choices): Choice {
  const choice = choices.get(section.id);
  return choice && section.proposals.some(({ id }) => id === choice.proposal)
    ? choice
    : { proposal: section.proposals[0]?.id ?? 'manual' };
}

/** The Python that a person wrote for it, if that is what was chosen. */
export const writtenIn = ({ proposal, code }: Choice): string | undefined =>
  proposal === 'manual' && code?.trim() ? code.replace(/\r\n?/g, '\n').trimEnd() : undefined;

export function isUnwritten(section: Section, choices: Choices): boolean {
  const choice = choiceIn(section, choices);
  return choice.proposal === 'manual' && writtenIn(choice) === undefined;
}

export const differs = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some((diagnostic) => kindOf(diagnostic) === 'behaves differently');

export const schemaOf = (columns: readonly Column[]): SchemaColumn[] =>
  columns.map(({ name, type }) => ({ name, usqlType: showType(type), sparkType: sparkType(type) }));

/** Neither its place nor its layout counts, so moving or indenting code keeps its decision. */
export function sectionId(title: string, code: string, inputs: string): string {
  const text = code.replace(/("(?:[^"\\]|\\.)*")|\s+/g, (_, quoted?: string) => quoted ?? ' ');
  return `${title}#${createHash('sha256').update(`${text}\0${inputs}`).digest('hex').slice(0, 10)}`;
}

export class SectionHeads {
  private readonly ids = new Map<string, number>();
  private readonly saidOnce = new Set<string>();

  /** The sections of a shared routine are named after it. */
  constructor(private readonly owner?: { readonly name: string; readonly module: string }) {}

  of(ownTitle: string, code: string, inputs: string): Pick<Section, 'id' | 'title' | 'shared'> {
    const { owner } = this;
    const title = owner ? `${owner.name}: ${ownTitle}` : ownTitle;
    const id = sectionId(title, code, inputs + (owner?.module ?? ''));
    const repeats = this.ids.get(id) ?? 0;
    this.ids.set(id, repeats + 1);
    return { id: repeats === 0 ? id : `${id}-${repeats + 1}`, title, ...(owner && { shared: true }) };
  }

  /** Each message once, the gravest first. What is left to a person needs only its reasons. */
  distinct(diagnostics: readonly Diagnostic[], isManual: boolean): Diagnostic[] {
    const seen = new Set<string>();
    const kept = diagnostics.filter(({ code, message, severity }) => {
      if ((isManual && severity !== 'error') || seen.has(message) || this.saidOnce.has(code)) return false;
      seen.add(message);
      if (isSaidOnce(code)) this.saidOnce.add(code);
      return true;
    });
    return ['error', 'warning', 'info'].flatMap((level) => kept.filter(({ severity }) => severity === level));
  }
}
