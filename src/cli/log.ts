import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { writing } from '../session/disk.js';
import { printCsv } from '../session/export/csv.js';
import { printHtml } from '../session/export/html.js';
import { printMarkdown } from '../session/export/markdown.js';
import type { Report } from '../session/export/model.js';
import { buildReport } from '../session/export/report.js';
import { LOG_NAME } from '../session/log-file.js';
import { Session } from '../session/session.js';
import { loadHighlighter } from '../syntax/highlight.js';
import { loadCompiler } from './compiler.js';
import { EXIT, UsageError } from './exit.js';
import { requireSession } from './inputs.js';
import { LOG_FORMATS, type LogFlags } from './options.js';
import { safeJson } from './output.js';

const PRINTERS: Record<(typeof LOG_FORMATS)[number], (report: Report) => string | Promise<string>> = {
  md: printMarkdown,
  html: async (report) => printHtml(report, await loadHighlighter()),
  csv: printCsv,
  json: (report) => `${safeJson(report, 2)}\n`,
};

export async function exportLog(folder: string, { format, output }: LogFlags): Promise<number> {
  requireSession(folder);
  if (output && basename(output) === LOG_NAME) throw new UsageError('The export would replace the log itself.');
  const byName = LOG_FORMATS.find((name) => extname(output ?? '').toLowerCase() === `.${name}`);
  const session = Session.borrow(folder);
  const report = buildReport(session, await loadCompiler(session.projectScripts()));
  const text = await PRINTERS[format ?? byName ?? 'md'](report);
  if (output === undefined) process.stdout.write(text);
  else {
    writing(output, () => {
      mkdirSync(dirname(output), { recursive: true });
      writeFileSync(output, text);
    });
  }
  return EXIT.done;
}
