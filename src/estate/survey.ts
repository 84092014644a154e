import type { Choices, Footprint, Section } from '../proposals/model.js';
import { obstacleIn, type Remark, remarksOn } from '../session/remarks.js';
import type { Refusal, Script } from '../session/script.js';
import type { Source } from '../source/source.js';
import { NO_TOUCHES, type Touches } from './flows.js';

/** A diagnostic, with the name of what it is about if it has one. */
export interface Finding extends Remark {
  readonly subject?: string;
}

export type Uses = Touches & Pick<Footprint, 'assemblies' | 'operators'>;

/** All that an assessment keeps of one script. */
export interface Survey {
  readonly script: string;
  readonly status: 'converted' | 'partial' | 'refused';
  readonly sections: number;
  readonly manual: number;
  /** The script's own lines that are not blank and lie in a section, and those of them left to a person. */
  readonly lines: number;
  readonly manualLines: number;
  /** One for each section that is left to a person. */
  readonly obstacles: readonly Finding[];
  readonly warnings: readonly Finding[];
  readonly hints: readonly string[];
  readonly footprint: Uses;
}

export function surveyScript({ path, conversion }: Script, choices: Choices): Survey {
  const { source, sections } = conversion;
  const { reads, writes, creates, drops, assemblies, operators } = conversion.footprint;
  const { manual } = conversion.job(choices);
  const manualIds = new Set(manual.map(({ id }) => id));
  const obstacleOf = (section: Section): Finding => ({
    ...obstacleIn(source, section),
    subject: section.diagnostics.find(({ severity }) => severity === 'error')?.subject,
  });
  return {
    script: path,
    status: manual.length > 0 ? 'partial' : 'converted',
    sections: sections.length,
    manual: manual.length,
    lines: countLines(source, sections),
    manualLines: countLines(source, manual),
    obstacles: manual.map(obstacleOf),
    warnings: sections
      .filter(({ id }) => !manualIds.has(id))
      .flatMap((section) => remarksOn(source, section))
      .filter(({ severity }) => severity === 'warning'),
    hints: sections.filter(({ kind }) => kind === 'hint').map(({ title }) => title.replace(/^hint /, '')),
    footprint: { reads, writes, creates, drops, assemblies, operators },
  };
}

export function surveyRefusal({ path, code, message }: Refusal): Survey {
  return {
    script: path,
    status: 'refused',
    sections: 0,
    manual: 0,
    lines: 0,
    manualLines: 0,
    obstacles: [{ code, severity: 'error', line: 1, column: 1, message }],
    warnings: [],
    hints: [],
    footprint: { ...NO_TOUCHES, assemblies: [], operators: [] },
  };
}

/** A section in another file stands for the line that uses it. */
function countLines(source: Source, sections: readonly Section[]): number {
  const lines = new Set<number>();
  for (const section of sections) {
    const span = section.source ? section.usedAt : section.span;
    if (!span) continue;
    const first = source.position(span.start).line;
    for (const [at, text] of source.slice(span).split('\n').entries()) if (text.trim() !== '') lines.add(first + at);
  }
  return lines.size;
}
