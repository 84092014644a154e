import { type Expr, call, helper, text } from './expression.js';

const inRegex = (literal: string): string => literal.replace(/[\\^$.|?*+()[\]{}&]/g, '\\$&');

/** U-SQL's LIKE has character classes, and no escape character unless one is named. */
export function lowerLike(value: Expr, pattern: Expr, constant: string | undefined, escape: string | undefined): Expr {
  if (constant === undefined) return helper('like', value, pattern);
  let like: string | undefined = '';
  let regex = '';
  const parts = constant.matchAll(
    new RegExp(
      `${escape === undefined ? '[]' : inRegex(escape).replace('\\&', '&')}([^])|\\[(\\^?)([^\\]]+)\\]|[^]`,
      'gu',
    ),
  );
  for (const [part, escaped, negation = '', members] of parts) {
    const isWildcard = part === '%' || part === '_';
    if (members !== undefined) {
      regex += `[${negation}${inRegex(members)}]`;
      like = undefined;
    } else {
      regex += isWildcard ? (part === '%' ? '.*' : '.') : inRegex(escaped ?? part);
      if (like !== undefined) like += isWildcard ? part : (escaped ?? part).replace(/[\\%_]/, '\\$&');
    }
  }
  return like === undefined ? call('rlike', value, text(`(?s)\\A${regex}\\z`)) : call('like', value, text(like));
}
