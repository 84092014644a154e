import { expect, onTestFinished, test } from 'vitest';
import { Project } from '../support/project.js';
import { adults } from '../support/scripts.js';
import { HAS_TMUX, Terminal } from '../support/terminal.js';

/** The first preview may have to install Spark. */
const SECONDS = 600;

test.skipIf(!HAS_TMUX)('previews run beside the keys, show rows or the error, and can be cancelled', async () => {
  const script = `${adults()}\n@ratios = SELECT 100 / (Age - 17) AS Ratio FROM @people;\n`;
  const project = new Project({ 'a.usql': script, 'data/people.csv': 'Ada,36\nBo,17\n世界,\n' });
  const terminal = new Terminal(project.root);
  onTestFinished(() => terminal.close());
  terminal.start('a.usql');
  await terminal.shows('question 1 of');
  terminal.press('Enter', 'Enter', 'Enter', 'p');
  await terminal.shows('❯ data');
  terminal.press('Enter');
  await terminal.shows('Previewing @people');
  terminal.press('Enter');
  await terminal.shows(/1 of 4 decided/);
  terminal.press('Escape');
  await terminal.shows('Cancelled the preview');

  terminal.press('Down', 'p');
  await terminal.shows(/Preview of SparkSQL · 2 rows[^]*│ Name\s+│ Ada\s+│ 世界/, SECONDS);
  terminal.press('/', 'ratios', 'Enter', 'p');
  await terminal.shows(/failed[^]*✗ Line 13: .*zero/);
  terminal.press('Left', 'd', 'C-u', 'Enter');
  await terminal.shows(/made-up rows? ·/);
  terminal.press('q');
  await terminal.shows('status 0');
  expect(project.list('data')).toEqual(['people.csv']);
});
