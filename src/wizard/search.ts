import { isRefusal, lineOf, type Script, sourceOf } from '../session/script.js';
import type { Scripts } from './scripts.js';

const MOST_MATCHES = 200;
const EXCERPT_LENGTH = 200;

/** A script, or a line in one of its sections. */
export interface Match {
  readonly script: number;
  readonly section?: number;
  readonly line?: number;
  readonly excerpt?: string;
}

/**
 * Scripts by path, then sections by title, then by text, ignoring case. The current script comes first, and only
 * converted scripts have sections. No text lists the current script's sections, and a number finds its line.
 */
export function search(scripts: Scripts, current: number, typed: string): Match[] {
  const query = typed.trim();
  const wanted = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const order = query === '' ? [current] : [current, ...[...scripts.paths.keys()].filter((index) => index !== current)];
  const named = order.filter((script) => query !== '' && wanted.test(scripts.paths[script] ?? ''));
  const byTitle: Match[] = [];
  const byText: Match[] = [];
  for (const index of order) {
    const script = scripts.peek(index);
    if (!script || isRefusal(script)) continue;
    script.conversion.sections.forEach((section, at) => {
      const isTitled = wanted.test(section.title);
      const found = isTitled ? byTitle : byText;
      if (found.length >= MOST_MATCHES && query !== '') return;
      const source = sourceOf(script, section);
      const offset = isTitled ? 0 : source.slice(section.span).search(wanted);
      if (offset < 0) return;
      const { line, column } = source.position(section.span.start + offset);
      const start = section.span.start + offset - Math.min(column - 1, 30);
      const excerpt = source.text.slice(start, Math.min(section.span.end, start + EXCERPT_LENGTH)).replace(/\s+/g, ' ');
      found.push({ script: index, section: at, line, excerpt: excerpt.trim() });
    });
  }
  return [...atLine(scripts, current, query), ...named.map((script) => ({ script })), ...byTitle, ...byText];
}

function atLine(scripts: Scripts, index: number, query: string): Match[] {
  const script = scripts.peek(index);
  if (!/^:?\d+$/.test(query) || !script || isRefusal(script)) return [];
  const line = Number(query.replace(':', ''));
  const section = lastStartingBy(script, line);
  return section < 0 ? [] : [{ script: index, section, line, excerpt: `line ${line}` }];
}

function lastStartingBy(script: Script, line: number): number {
  const starts = script.conversion.sections.map((section) => (section.source ? Infinity : lineOf(script, section)));
  return starts.indexOf(Math.max(-1, ...starts.filter((start) => start <= line)));
}
