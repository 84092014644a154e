// What a constructor does before its body: it sets the fields, and calls the next constructor.
import * as py from '../../printing/python.js';
import { Obstacle } from '../../source/findings.js';
import type { MethodSyntax } from '../../syntax/ast/declaration.js';
import { flat, standalone } from '../code/layout.js';
import { type Line, assignment } from '../code/lines.js';
import type { Scope } from '../code/scope.js';
import { unsupported } from '../code/scope.js';
import { pythonClass, reach, typeKey } from '../code/types.js';
import { candidatesOf } from '../expressions/candidates.js';
import { bindAs } from '../expressions/conversions.js';
import { attempt, bindArgument, unknownMember } from '../expressions/invocation.js';
import { baseClassOf, signatureOf } from '../symbols/hierarchy.js';
import { requireKnown } from '../symbols/lookup.js';
import { className, memberName, misnamedIn, typeAttribute } from '../symbols/naming.js';
import { type MemberSymbol, isAbstract, isStatic, isStored, nameOf, typeOfSymbol } from '../symbols/symbols.js';
import { unfollowedIn } from './serialisation.js';

function nextConstructor(member: MemberSymbol, { chain, span }: MethodSyntax, scope: Scope): Line[] {
  const self = typeOfSymbol(member.owner);
  const owner = chain?.to === 'this' ? self : baseClassOf(self);
  if (!owner) return [];
  const request = {
    owner: requireKnown(owner, span),
    args: (chain?.arguments ?? []).map((each) => bindArgument(each, scope)),
    span,
  };
  const candidates = owner.name === 'List' && request.args.length === 0 ? [] : candidatesOf(owner, 'new', true);
  if (candidates.length === 0 && request.args.length === 0)
    return pythonClass(owner, scope.home) ? [{ doc: 'super().__init__()' }] : [];
  const callee = py.atom(owner === self ? 'self' : 'super()');
  const value = attempt(candidates, { ...request, callee }, scope) ?? unknownMember('new', request);
  const [, args] = (value.py.links?.[0] ?? []) as py.Python['doc'][];
  // A derived class has an `__init__` of its own.
  if (!flat(value.py.doc).startsWith('self.__init__(') || !Array.isArray(args)) return [{ doc: standalone(value.py) }];
  const list = flat(args[2] ?? '()').slice(1, -1);
  return [{ doc: py.invoke(`${className(member.owner)}.__init__`, list ? ['self', list] : ['self']).doc }];
}

/** `scopeFor` gives the scope of a field whose first value needs code. */
export function constructorPrologue(
  member: MemberSymbol,
  syntax: MethodSyntax,
  scope: Scope,
  scopeFor: (field: MemberSymbol) => Scope | undefined,
): Line[] {
  const { owner } = member;
  if (syntax.chain?.to === 'this') return nextConstructor(member, syntax, scope);
  const refused = unfollowedIn(owner);
  if (refused) unsupported(`Json.NET's ${refused}`, syntax.span);
  const misnamed = misnamedIn(owner);
  if (misnamed) unsupported(`A class that inherits two members named ${nameOf(misnamed)}`, syntax.span);
  const types = owner.typeParameters.map((parameter) =>
    assignment(`self.${typeAttribute(owner, parameter)}`, py.atom(scope.locals.get(typeKey(parameter))?.python ?? '')),
  );
  const fields = owner.members.filter((field) => isStored(field) && !isStatic(field) && !isAbstract(field));
  const values = fields.flatMap((field): Line[] => {
    const [own, written] = [scopeFor(field), field.syntax];
    if (!own || written.kind === 'method') return [];
    if (written.flaw) throw new Obstacle('not-supported', written.flaw.message, written.flaw.at);
    const inside = {
      ...own,
      reserved: new Set([...own.reserved, ...[...scope.locals.values()].map(({ python }) => python)]),
    };
    const value = bindAs(
      written.value ?? { kind: 'default-argument', span: written.span },
      requireKnown(signatureOf(field).result, written.span),
      inside,
    );
    return [...inside.hoisted, assignment(`self.${memberName(field)}`, value.py)];
  });
  reach(member, scope);
  return [...types, ...values, ...nextConstructor(member, syntax, scope)];
}
