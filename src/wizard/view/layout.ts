import { count } from '../../session/text.js';
import type { Highlighter } from '../../syntax/highlight.js';
import type { Wizard } from '../wizard.js';
import { type Frame, header, pageFrame, type Size } from './frame.js';
import { helpRows } from './help.js';
import { piece, wrap } from './line.js';
import { reviewFrame } from './review-frame.js';
import { setupFrame } from './setup-frame.js';
import { summaryLines } from './summary.js';

const SMALLEST: Size = { columns: 40, rows: 14 };

/** The screen for the wizard's present state, to fill a terminal of the given size. */
export function layOut(wizard: Wizard, highlighter: Highlighter, size: Size): Frame {
  const { state } = wizard;
  const { columns, rows } = size;
  if (columns < SMALLEST.columns || rows < SMALLEST.rows) {
    const advice = `Make the terminal at least ${SMALLEST.columns} by ${SMALLEST.rows}.`;
    return { above: wrap([piece(advice)], columns).slice(0, rows), below: [], lastPage: 0 };
  }
  const { inputs, session } = wizard.project;
  const project = `${count(inputs.length, 'script')} → ${session.folder}`;

  switch (state.screen.name) {
    case 'setup':
      return setupFrame(state, state.screen, wizard.log.settings, project, size);
    case 'help':
      return pageFrame(header('Keys', [], columns), helpRows(columns - 4), state, size);
    case 'closing': {
      const summary = summaryLines(wizard).flatMap((line) => wrap(line, columns - 4, 4));
      return pageFrame(header(project, [], columns), summary, state, size);
    }
    default:
      return reviewFrame(state, wizard, highlighter, size);
  }
}
