// The text of the screens that only scroll. Each line is a paragraph, and the layout wraps it.
import { CHANGE_WORDS } from '../../session/changes.js';
import { lineOf, type Script } from '../../session/script.js';
import { keyName, KEYS } from '../keys.js';
import type { Stage } from '../progress.js';
import type { Wizard } from '../wizard.js';
import { fit, joined, type Line, piece, spaces } from './line.js';
import { SEVERITY_MARKS, STAGE_MARKS, STAGE_NAMES } from './marks.js';

export const KEYS_WIDTH = 14;

export function helpLines({ state }: Wizard): Line[] {
  const keys = KEYS[state.home].flatMap(({ keys, help }) =>
    help ? [[...fit([piece(keys.map(keyName).join(' '), 'current')], KEYS_WIDTH), piece(help)]] : [],
  );
  const marks = Object.entries(STAGE_NAMES).map(([stage, name]) => [STAGE_MARKS[stage as Stage], piece(` ${name}`)]);
  return [joined([...marks, [SEVERITY_MARKS.info, piece(' why')]], spaces(3)), [], ...keys];
}

export function changeLines({ scripts, scriptChanges }: Wizard): Line[] {
  const whole = scriptChanges.map(({ path, kind }) => [piece(path, 'strong'), piece(` ${CHANGE_WORDS[kind]}`)]);
  const parts = scripts.paths.flatMap((path, index): Line[] => {
    const lines = (scripts.progress(index)?.changes ?? []).map(({ kind, title, section, earlier }): Line => [
      spaces(2),
      STAGE_MARKS.changed,
      piece(` ${title} ${CHANGE_WORDS[kind]}`),
      piece(section ? ` (line ${lineOf(scripts.peek(index) as Script, section)})` : '', 'quiet'),
      piece(earlier?.code ? '; the log keeps the code that was written for it' : ''),
    ]);
    return lines.length > 0 ? [[piece(path, 'strong')], ...lines] : [];
  });
  const rest = scripts.pending > 0 ? 'Some scripts are still being read.' : 'Every other decision stands.';
  const lines = [...whole, ...parts];
  return [[], ...lines, ...(lines.length > 0 ? [[]] : [[piece('Nothing has changed.')]]), [piece(rest, 'quiet')]];
}

export function replaceLines({ conflicts }: Wizard): Line[] {
  return [
    [],
    [piece('These files have your edits, and there are new versions of them. Replace them?', 'strong')],
    [piece('Yours would be kept beside them, with .edited after the name.')],
    [],
    ...conflicts.map((path) => [SEVERITY_MARKS.warning, piece(` ${path}`)]),
  ];
}
