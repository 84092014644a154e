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
    let cutShort: InvalidStatement | undefined;
    for (const piece of pieces) {
      const own = repairAll(piece, piece.inside);
      text += script.slice(done, piece.start);
      done = piece.end;
      if (engine.accepts(own)) {
        text += own;
        cutShort = undefined;
      } else if (cutShort && !piece.startsAfresh) {
        // A stray semicolon split one statement in two.
        text += ' '.repeat(own.length);
        broken.set(cutShort.span.start, { ...cutShort, span: { start: cutShort.span.start, end: piece.end } });
        cutShort = undefined;
      } else {
        text += STAND_IN.padEnd(own.length);
        const statement = diagnose(piece, own);
        broken.set(piece.start, statement);
        cutShort = statement.at.end === piece.end ? statement : undefined;
      }
    }
    return text + script.slice(done, span.end);
  }

  function diagnose({ start, end }: Piece, text: string): InvalidStatement {
    const problem = explain(engine, text, start, (offset) => tokenAfter(tokens, offset));
    return invalidStatement({ start, end }, text, problem);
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
