import { count } from '../../session/text.js';
import type { Highlighter } from '../../syntax/highlight.js';
import { ONE_PAGE } from '../model.js';
import type { Wizard } from '../wizard.js';
import { bottomOf } from './bottom.js';
import { type Frame, header, pageFrame, progressStatus, type Size } from './frame.js';
import { type Line, piece, wrap } from './line.js';
import { overviewFrame } from './overview-frame.js';
import { changeLines, helpLines, KEYS_WIDTH, replaceLines } from './pages.js';
import { reviewFrame } from './review-frame.js';
import { searchFrame } from './search-frame.js';
import { setupFrame } from './setup-frame.js';
import { closingLines } from './summary.js';

const SMALLEST: Size = { columns: 40, rows: 14 };

/** The screen for the wizard's present state, to fill a terminal of the given size. */
export function layOut(wizard: Wizard, highlighter: Highlighter, size: Size): Frame {
  const { state, scripts } = wizard;
  const { screen, cursor } = state;
  const { columns, rows } = size;
  if (columns < SMALLEST.columns || rows < SMALLEST.rows) {
    const advice = `Make the terminal at least ${SMALLEST.columns} by ${SMALLEST.rows}.`;
    return { above: wrap([piece(advice)], columns).slice(0, rows), below: [], paging: ONE_PAGE };
  }
  const project = `${count(scripts.length, 'script')} → ${wizard.project.session.folder}`;
  const bottom = bottomOf(wizard, size);
  const page = (subject: string, lines: readonly Line[], indent = 0): Frame => {
    const content = lines.flatMap((line) => wrap(line, columns - 4, indent));
    return pageFrame(header(subject, progressStatus(scripts, columns), columns), content, state.page, bottom, size);
  };

  switch (screen.name) {
    case 'setup':
      return setupFrame(screen, wizard.log.settings, project, bottom, size);
    case 'search':
      return searchFrame(scripts, cursor.script, screen, bottom, size);
    case 'help':
      return page('Keys', helpLines(wizard), KEYS_WIDTH);
    case 'changes':
      return page('What has changed', changeLines(wizard), 4);
    case 'replace':
      return page(project, replaceLines(wizard));
    case 'closing':
      return page(project, closingLines(wizard), 4);
    default: {
      // The script is missing for a moment while it is converted under new settings.
      const item = state.home === 'review' && scripts.peek(cursor.script) ? scripts.itemAt(cursor) : undefined;
      if (item) return reviewFrame(state, wizard, item, highlighter, bottom, size);
      return overviewFrame(scripts, cursor.script, project, bottom, size);
    }
  }
}
