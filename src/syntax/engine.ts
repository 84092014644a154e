import { type Language, Parser } from 'web-tree-sitter';
import { type ConcreteTree, copyTree } from './concrete.js';

/** Where the parser could go no further, and in which of its states. */
export interface DeadEnd {
  /** The end of the last token that it accepted. */
  readonly offset: number;
  readonly states: readonly number[];
}

/** The U-SQL grammar at work. tree-sitter's own error recovery is slow and guesses freely, so it is never used. */
export class Engine {
  /** U-SQL's own, which are all in capitals, in alphabetical order. */
  readonly keywords: readonly string[];
  private readonly parser = new Parser();

  constructor(private readonly language: Language) {
    this.parser.setLanguage(language);
    this.keywords = language.types.filter((type) => /^[A-Z_]{2,}$/.test(type)).sort();
  }

  /** Undefined if `text` has a syntax error. */
  parse(text: string): ConcreteTree | undefined {
    const tree = this.parseUntil(text, ({ hasError }) => hasError);
    try {
      return tree && !tree.rootNode.hasError ? copyTree(tree, this.language, text) : undefined;
    } finally {
      tree?.delete();
    }
  }

  accepts(text: string): boolean {
    const tree = this.parseUntil(text, ({ hasError }) => hasError);
    const accepted = tree !== null && !tree.rootNode.hasError;
    tree?.delete();
    return accepted;
  }

  /**
   * The first place at which no reading of `text` goes on. A tree does not show it, since recovery wraps good tokens in
   * its error nodes too, so this follows the parser's log up to the moment that recovery begins.
   */
  deadEnd(text: string): DeadEnd | undefined {
    const lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
    let step = '';
    let furthest: { offset: number; states: number[] } | undefined;
    let recovering = false;
    this.parser.setLogger((message) => {
      if (recovering) return;
      if (message.startsWith('process ')) step = message;
      else if (message.startsWith('resume ')) recovering = true;
      else if (message.startsWith('detect_error')) {
        const [state = 0, row = 0, bytes = 0] =
          /state:(\d+), row:(\d+), col:(\d+)/.exec(step)?.slice(1).map(Number) ?? [];
        const offset = (lineStarts[row] ?? 0) + bytes / 2;
        if (offset === furthest?.offset) furthest.states.push(state);
        else if (offset > (furthest?.offset ?? -1)) furthest = { offset, states: [state] };
      }
    });
    this.parseUntil(text, () => recovering)?.delete();
    this.parser.setLogger(null);
    return recovering ? furthest : undefined;
  }

  /** The tokens that might go on from a dead end. States serve many contexts, so not all of these really do. */
  candidates({ states }: DeadEnd): Set<string> {
    const names = new Set<string>();
    for (const state of states) {
      const symbols = this.language.lookaheadIterator(state);
      for (const name of symbols ?? []) names.add(name);
      symbols?.delete();
    }
    return names;
  }

  private parseUntil(text: string, stop: (state: { hasError: boolean }) => boolean) {
    // A parse that was stopped would otherwise be resumed.
    this.parser.reset();
    return this.parser.parse(text, null, { progressCallback: stop });
  }
}
