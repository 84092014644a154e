import type { Span } from '../source/source.js';
import type { Statement } from './ast/statement.js';
import { scan } from './recovery/scan.js';

export type InvalidStatement = Extract<Statement, { kind: 'invalid' }>;

/** Why a statement is not U-SQL. Thrown where the grammar lets through what the language does not. */
export class SyntaxProblem extends Error {
  constructor(
    readonly at: Span,
    message: string,
  ) {
    super(message);
  }
}

/** The words that can come before the variable that a statement defines. */
const DEFINING_WORDS = new Set(['DECLARE', 'EXPORT', 'SET', 'CONST', 'EXTERNAL', 'FUNCTION', 'VIEW', '(']);

export function invalidStatement(span: Span, text: string, { at, message }: SyntaxProblem): InvalidStatement {
  const subject = scan(text).tokens.find((token) => !DEFINING_WORDS.has(token.text));
  const assigns = subject?.kind === 'variable' ? subject.text.slice(1) : undefined;
  return { span, kind: 'invalid', at, message, assigns };
}
