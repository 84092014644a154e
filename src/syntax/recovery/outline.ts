import type { Span } from '../../source/source.js';
import { MAX_DEPTH } from '../build/checks.js';
import type { Token } from './scan.js';

/** What looks like one statement. An IF or a routine has the statements of its bodies `inside`. */
export interface Piece extends Span {
  readonly inside: readonly Piece[];
  /** Whether its first tokens can only be those of a statement, and not the rest of the one before. */
  readonly startsAfresh: boolean;
}

/** These start a statement and stand nowhere inside one, so they show where the next begins when a `;` is missing. */
const STARTING_WORDS = new Set(
  'ALTER CREATE DECLARE DEPLOY EXPORT IMPORT INSERT OUTPUT RAISE REFERENCE RENAME RETURN TRUNCATE USE'.split(' '),
);

/** After these, `@name =` is not the start of a statement. */
const BEFORE_DEFINED_VARIABLE = new Set(['DECLARE', 'CONST', 'EXTERNAL', 'EXPORT', 'SET']);

const ROUTINES = new Set(['FUNCTION', 'PACKAGE', 'PROCEDURE']);

const BODY_ENDS = new Set(['END', 'ELSE', 'ELSEIF']);

/** Cuts a script into statements without parsing it. Every token lands in exactly one top-level piece. */
export function outline(tokens: readonly Token[]): Piece[] {
  return new Outliner(tokens).pieces(0);
}

class Outliner {
  private next = 0;
  private mayHaveSpareEnd = true;

  constructor(private readonly tokens: readonly Token[]) {}

  /** The statements up to the end of the script, or inside `depth` bodies, of the innermost one. */
  pieces(depth: number): Piece[] {
    const pieces: Piece[] = [];
    for (let first = this.peek(); first && !(depth > 0 && BODY_ENDS.has(first.text)); first = this.peek()) {
      pieces.push(this.piece(first, depth));
    }
    return pieces;
  }

  private piece(first: Token, depth: number): Piece {
    const startsAfresh = this.startsStatement(first, first);
    const hasBody = depth < MAX_DEPTH && this.startsBlock(first);
    const bodies: Piece[][] = [];
    const open = { braces: 0, cases: 0 };
    for (let token = this.peek(); token; token = this.peek()) {
      const word = this.peek(-1)?.text === '.' ? '' : token.text;
      const startsNext = token !== first && token.startsLine && this.startsStatement(token, first);
      const isLast = token.text === ';' && open.braces <= 0;
      if (hasBody && bodies.length === 0 && (startsNext || isLast)) {
        const body = this.unopenedBody(depth);
        if (body) {
          bodies.push(body);
          continue;
        }
      }
      const leavesBody = depth > 0 && bodies.length === 0 && open.cases === 0 && BODY_ENDS.has(word);
      if (startsNext || leavesBody) break;
      this.next++;
      if (isLast) break;
      if (token.text === '{' || token.text === '}') open.braces += token.text === '{' ? 1 : -1;
      else if (word === 'CASE') open.cases++;
      else if (open.cases > 0) open.cases -= word === 'END' ? 1 : 0;
      else if (opensBody(word, first) && depth < MAX_DEPTH) bodies.push(this.pieces(depth + 1));
      else if (word === 'END' && bodies.length > 0) {
        if (this.peek()?.text === ';') this.next++;
        break;
      }
    }
    return { start: first.start, end: this.peek(-1)?.end ?? first.end, inside: bodies.flat(), startsAfresh };
  }

  /** A block that lacks its THEN or BEGIN must keep its body, if an END shows one, or that would run on its own. */
  private unopenedBody(depth: number): Piece[] | undefined {
    if (!this.mayHaveSpareEnd) return undefined;
    const start = this.next;
    const body = this.pieces(depth + 1);
    if (this.peek()) return body;
    this.next = start;
    this.mayHaveSpareEnd = false;
    return undefined;
  }

  private startsBlock(first: Token): boolean {
    const isRoutine = first.text !== 'DROP' && first.text !== 'IMPORT' && ROUTINES.has(this.peek(1)?.text ?? '');
    return first.text === 'IF' || isRoutine;
  }

  private startsStatement(token: Token, first: Token): boolean {
    const [before = '', after = ''] = [this.peek(-1)?.text, this.peek(1)?.text];
    if (token.kind === 'variable') return after === '=' && !BEFORE_DEFINED_VARIABLE.has(before);
    if (token.text === 'IF') return after !== 'EXISTS' && this.peek(2)?.text !== 'EXISTS';
    if (token.text === 'DROP') return first.text !== 'ALTER';
    if (token.text === 'SET') return after.startsWith('@');
    return STARTING_WORDS.has(token.text) && before !== '.' && before !== 'AS' && before !== ',';
  }

  private peek(ahead = 0): Token | undefined {
    return this.tokens[this.next + ahead];
  }
}

function opensBody(word: string, first: Token): boolean {
  return word === 'BEGIN' || (first.text === 'IF' && (word === 'THEN' || word === 'ELSE'));
}
