import { quoted } from '../printing/python.js';

/** The module that jobs import their path rules from. */
export function printPathRules(rules: readonly { readonly from: string; readonly to: string }[]): string {
  return [
    '"""Where the paths of the U-SQL scripts are now. The longest start that matches a path is replaced."""',
    '',
    'PATH_RULES: dict[str, str] = {',
    ...rules.map(({ from, to }) => `    ${quoted(from)}: ${quoted(to)},`),
    '}',
    '',
  ].join('\n');
}
