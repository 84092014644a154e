// The body of a member that is left to a person.
import * as py from '../../printing/python.js';
import { type Line, commentLines, exit } from '../code/lines.js';
import { call } from '../code/python.js';
import { type MemberSymbol, nameOf } from '../symbols/symbols.js';

export const fullName = (member: MemberSymbol): string =>
  `${member.owner.name}.${nameOf(member) === 'new' ? member.owner.parts[0].declaration.name.text : nameOf(member)}`;

export function stubFor(member: MemberSymbol, reason: string): Line[] {
  const { source } = member.part.parsed.file;
  const { span } = member.syntax;
  const margin = new RegExp(`^[ \\t]{0,${source.position(span.start).column - 1}}`, 'gm');
  const original = member.isImplicit ? [] : commentLines(`\n${source.slice(span).replace(margin, '')}`);
  return [
    ...commentLines(`TODO: ${reason}`),
    ...original,
    exit('raise', call('net.NotTranslated', py.string(`${fullName(member)} is left to a person.`))),
  ];
}
