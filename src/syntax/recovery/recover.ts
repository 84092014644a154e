import type { Span } from '../../source/source.js';
import type { Engine } from '../engine.js';
import { type InvalidStatement, invalidStatement } from '../problem.js';
import { explain } from './explain.js';
import { outline, type Piece } from './outline.js';
import { scan, type Token } from './scan.js';

/** An empty statement that, unlike `;`, the END before it cannot claim. */
const STAND_IN = '\x1a';

export interface Recovered {
  /** The script with an empty statement in place of each broken one. Every offset is as before. */
  readonly text: string;
  /** The broken statements, by the offset of the empty statement that stands for each. */
  readonly broken: ReadonlyMap<number, InvalidStatement>;
  /** Those of the original script. */
  readonly comments: readonly Span[];
}

/** Finds the statements of `script` that do not parse, each as deep inside an IF or a routine as it can. */
export function recover(engine: Engine, script: string): Recovered {
  const { tokens, comments } = scan(script);
  const broken = new Map<number, InvalidStatement>();

  function repairAll(span: Span, pieces: readonly Piece[]): string {
    let [text, done] = ['', span.start];
    for (const piece of pieces) {
      text += script.slice(done, piece.start) + repair(piece);
      done = piece.end;
    }
    return text + script.slice(done, span.end);
  }

  function repair(piece: Piece): string {
    const text = repairAll(piece, piece.inside);
    if (engine.accepts(text)) return text;
    const span = { start: piece.start, end: piece.end };
    const problem = explain(engine, text, piece.start, (offset) => tokenAfter(tokens, offset));
    broken.set(piece.start, invalidStatement(span, text, problem));
    return STAND_IN.padEnd(text.length);
  }

  return { text: repairAll({ start: 0, end: script.length }, outline(tokens)), broken, comments };
}

function tokenAfter(tokens: readonly Token[], offset: number): Token | undefined {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if ((tokens[middle]?.end ?? Infinity) <= offset) low = middle + 1;
    else high = middle;
  }
  return tokens[low];
}
