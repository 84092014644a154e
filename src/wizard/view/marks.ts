// The marks that stand for a state, the same on every screen.
import type { Section } from '../../proposals/model.js';
import type { Diagnostic, Severity } from '../../source/diagnostic.js';
import type { Stage, Tally } from '../progress.js';
import { type Line, type Piece, piece } from './line.js';

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];

export const SEVERITY_MARKS: Readonly<Record<Severity, Piece>> = {
  error: piece('✗', 'bad'),
  warning: piece('!', 'warning'),
  info: piece('i', 'accent'),
};

export const STAGE_MARKS: Readonly<Record<Stage, Piece>> = {
  decided: piece('✓', 'good'),
  needsYou: SEVERITY_MARKS.error,
  changed: piece('~', 'warning'),
  differs: SEVERITY_MARKS.warning,
  exact: piece('=', 'quiet'),
};

export const STAGE_NAMES: Readonly<Record<Stage, string>> = {
  decided: 'decided',
  needsYou: 'left to you',
  changed: 'changed',
  differs: 'can differ',
  exact: 'exact',
};

export const OPEN_STAGES = ['needsYou', 'changed', 'differs', 'exact'] as const;

export function gravestFirst({ diagnostics }: Pick<Section, 'diagnostics'>): Diagnostic[] {
  return SEVERITIES.flatMap((severity) => diagnostics.filter((each) => each.severity === severity));
}

export function pointer(isSelected: boolean): Piece {
  return piece(isSelected ? ' ❯ ' : '   ', 'current');
}

export function bar({ decided, total }: Tally, cells: number): Line {
  const filled = total === 0 ? cells : Math.floor((decided / total) * cells);
  return [piece('━'.repeat(filled), 'good'), piece('─'.repeat(cells - filled), 'quiet')];
}
