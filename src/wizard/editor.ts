import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printable, shellWord } from '../session/text.js';
import { readSource } from '../source/decode.js';
import { InputError } from '../source/errors.js';
import type { Draft } from './draft.js';

/** Starts the lines that are only there to guide the writer. */
const GUIDE = '#:';

/** Opens the draft in the user's editor. Gives the code as saved, or undefined if it is empty or still the proposal. */
export async function editInEditor(draft: Draft): Promise<string | undefined> {
  const { title, isInMain, source, code, isOwn, problem, earlier } = draft;
  const indented = (text: string): string[] => text.split('\n').map((line) => `    ${line}`);
  const guide = [
    ...(problem ? [`Not accepted: ${problem}.`, ''] : []),
    `Write the Python for ${title}, then save and close.`,
    isInMain
      ? "It goes inside the job's main, with spark, usql, F and the earlier rowsets."
      : 'It takes the place of the code below, and must define the same names.',
    `Lines that start with ${GUIDE} are dropped.`,
    // The placeholder for a section that was not converted quotes the script itself.
    ...(code.includes('left_to_a_person') ? [] : ['', ...indented(source)]),
    ...(earlier ? ['', 'Earlier, you wrote:', '', ...indented(earlier)] : []),
  ].flatMap((text) => text.split('\n').map((line) => printable(`${GUIDE} ${line}`).trimEnd()));
  const folder = mkdtempSync(join(tmpdir(), 'usql2spark-'));
  const path = join(folder, 'section.py');
  try {
    writeFileSync(path, `${guide.join('\n')}\n\n${code.trimEnd()}\n`);
    await runEditor(path);
    const saved = tidy(readSource(path).text);
    return saved === '' || (saved === tidy(code) && !isOwn) ? undefined : saved;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function runEditor(path: string): Promise<void> {
  const editor = process.env.VISUAL || process.env.EDITOR || (process.platform === 'win32' ? 'notepad' : 'vi');
  // Through the shell, as git does it, so that the setting can hold arguments: `code --wait`.
  const child = spawn(`${editor} ${shellWord(path)}`, { shell: true, stdio: 'inherit' });
  return new Promise((resolve, reject) => {
    const fail = (): void =>
      reject(new InputError(`Nothing was changed: "${editor}" failed. Set EDITOR to your editor.`));
    child.on('error', fail).on('exit', (status) => (status === 0 ? resolve() : fail()));
  });
}

/** Without the guide, surrounding blank lines and the indentation that all lines share. */
function tidy(text: string): string {
  const lines = text.split('\n').filter((line) => !line.startsWith(GUIDE));
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const dedented = lines.map((line) => line.slice(indent)).join('\n');
  return dedented.replace(/^\s*\n/, '').trimEnd();
}
