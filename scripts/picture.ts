// Takes docs/wizard.svg from the built program, running on the example in a real terminal. It needs tmux.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assetPath } from '../src/source/assets.js';
import { Terminal } from '../test/support/terminal.js';
import { type Palette, terminalSvg } from './terminal-svg.js';

const [COLUMNS, ROWS] = [140, 26];

const PALETTE: Palette = {
  background: '#161a20',
  text: '#dde3ea',
  colours: { 31: '#ff7b72', 32: '#7ed491', 33: '#e3b341', 35: '#d2a8ff', 36: '#66d0dd', 94: '#79b8ff' },
};

const folder = mkdtempSync(join(tmpdir(), 'usql2spark-'));
cpSync(assetPath('examples', 'bike-share'), folder, { recursive: true });
const terminal = new Terminal(folder, COLUMNS, ROWS);
try {
  terminal.start('StationUsage.usql');
  await terminal.shows('question 1 of');
  // Three settings, and the three sections before @rides.
  terminal.press(...Array<string>(6).fill('Enter'));
  await terminal.shows(/▸ +@rides[^]* quit/);
  writeFileSync(assetPath('docs', 'wizard.svg'), terminalSvg(terminal.colouredScreen, COLUMNS, PALETTE));
} finally {
  terminal.close();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
