import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { writing } from '../session/disk.js';
import { LOG_NAME } from '../session/log-file.js';
import { printMarkdown } from '../session/markdown.js';
import { buildReport, type Report } from '../session/report.js';
import { Session } from '../session/session.js';
import { loadCompiler } from './compiler.js';
import { EXIT, UsageError } from './exit.js';
import { requireSession } from './inputs.js';
import type { LogFlags } from './options.js';
import { safeJson } from './output.js';

const FORMATS: Record<LogFlags['format'], (report: Report) => string> = {
  md: printMarkdown,
  json: (report) => `${safeJson(report, 2)}\n`,
};

export async function exportLog(folder: string, { format, output }: LogFlags): Promise<number> {
  requireSession(folder);
  if (output && basename(output) === LOG_NAME) throw new UsageError('The export would replace the log itself.');
  const session = Session.borrow(folder);
  const text = FORMATS[format](buildReport(session, await loadCompiler(session.projectScripts())));
  if (output === undefined) process.stdout.write(text);
  else {
    writing(output, () => {
      mkdirSync(dirname(output), { recursive: true });
      writeFileSync(output, text);
    });
  }
  return EXIT.done;
}
