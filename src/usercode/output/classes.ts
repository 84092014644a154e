// Prints a class around its members.
import { libraryType } from '../../dotnet/python-types.js';
import type { Type } from '../../dotnet/types.js';
import { hardline, render } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import { Obstacle } from '../../source/findings.js';
import type { Span } from '../../source/source.js';
import type { Expression } from '../../syntax/ast/expression.js';
import {
  afterRemarks,
  commentsAsLines,
  commentsIn,
  docstring,
  followsBlank,
  isDocumentation,
} from '../code/comments.js';
import { BLANK, type Line, assignment, definition, isCode, stacked, suite } from '../code/lines.js';
import { annotation, pythonClass } from '../code/types.js';
import { basesOf, elementOf, isInterface, isObjectMember, lineageOf, underlying } from '../symbols/hierarchy.js';
import { directBasesOf, looseType, namesIn } from '../symbols/lookup.js';
import { className, classReference, mainConstructorOf, memberName } from '../symbols/naming.js';
import {
  type MemberSymbol,
  type TypeSymbol,
  attributeNamed,
  homeOf,
  isConst,
  isConstructor,
  isStatic,
  isStored,
  nameOf,
  staticConstructorOf,
  symbolOf,
  typeOfSymbol,
} from '../symbols/symbols.js';
import { scopeOf, translationOf } from './engine.js';
import { membersTable } from './serialisation.js';

export const WIDTH = 120;

export const codeOf = (member: MemberSymbol): string => render(stacked(translationOf(member).lines), WIDTH - 4);

/** An implicit constructor that only calls its base's `__init__` is inherited, unless the class has others. */
function isInherited(member: MemberSymbol): boolean {
  if (!member.isImplicit || member.owner.members.filter(isConstructor).length > 1) return false;
  return /^def __init__\(self\) -> None:\n {4}(pass|super\(\)\.__init__\(\))$/.test(codeOf(member));
}

/** Whether it has code of its own that can run. */
export const hasCode = (member: MemberSymbol): boolean =>
  translationOf(member).lines.some(({ kind }) => kind === 'def') && !isInherited(member);

export function reachedFrom(members: Iterable<MemberSymbol>): Set<MemberSymbol> {
  const reached = new Set(members);
  for (const member of reached) for (const next of translationOf(member).reached) reached.add(next);
  return reached;
}

/** The bases that Python knows, in an order that it can resolve. */
export function pythonBases(symbol: TypeSymbol): Type[] {
  const written = symbol.kind === 'enum' ? [] : directBasesOf(typeOfSymbol(symbol));
  const implied = new Set(written.flatMap(basesOf).map(({ name }) => name));
  const distinct = written.filter(
    (base, at) => !implied.has(base.name) && written.findIndex(({ name }) => name === base.name) === at,
  );
  const known = distinct.filter((base) => symbolOf(base) ?? libraryType(base)?.python);
  const order = (base: Type): string => (isInterface(base) ? `${base.declared ? 1 : 2}${base.name}` : '0');
  return known.sort((a, b) => (order(a) < order(b) ? -1 : 1));
}

function baseNames(symbol: TypeSymbol): string[] {
  const overrides = (each: TypeSymbol): boolean => each.kind === 'class' && each.members.some(isObjectMember);
  const isFirst = overrides(symbol) && !lineageOf(typeOfSymbol(symbol)).slice(1).some(overrides);
  const own =
    symbol.kind === 'enum' ? ['net.Enum'] : symbol.kind === 'struct' ? ['net.Struct'] : isFirst ? ['net.Object'] : [];
  return [...own, ...pythonBases(symbol).flatMap((base) => pythonClass(base, homeOf(symbol)) ?? [])];
}

const writtenValue = (value: Expression): string =>
  value.kind === 'boolean' ? String(value.value) : value.kind === 'member' || value.kind === 'name' ? value.name : '';

/** The named arguments of an attribute that the operators' runtime reads. */
const SETTINGS: Readonly<Record<string, readonly [attribute: string, python: string]>> = {
  AtomicFileProcessing: ['SqlUserDefined(Extractor|Outputter)', 'atomic_file_processing'],
  IsRecursive: ['SqlUserDefinedReducer', 'is_recursive'],
  Mode: ['SqlUserDefinedCombiner', 'mode'],
};

export function formatterOf(symbol: TypeSymbol): TypeSymbol | undefined {
  const value = attributeNamed(symbol, 'SqlUserDefinedType')?.arguments[0]?.value;
  return value?.kind === 'typeof' ? symbolOf(looseType(value.type, namesIn(symbol, symbol.parts[0]))) : undefined;
}

function settingLines(symbol: TypeSymbol): Line[] {
  const self = typeOfSymbol(symbol);
  const written = symbol.parts.flatMap(({ declaration }) => declaration.attributes);
  const settings = Object.entries(SETTINGS).flatMap(([name, [attribute, python]]) => {
    const value = written
      .find((each) => new RegExp(`^${attribute}$`).test(each.name))
      ?.arguments.find((each) => each.name === name)?.value;
    const text = value && writtenValue(value);
    return text
      ? [assignment(python, text === 'true' ? py.atom('True') : text === 'false' ? py.atom('False') : py.string(text))]
      : [];
  });
  const isOperator = basesOf(self).some((base) => libraryType(base)?.python?.startsWith('operators.'));
  const isHolder =
    symbol.members.some(isStatic) && symbol.members.every((member) => isStatic(member) || member.isImplicit);
  const isNamed = symbol.kind === 'enum' || (mainConstructorOf(symbol) && !isOperator && !isHolder);
  const outer = symbol.outer?.name;
  const fullName = outer ? `${outer}+${symbol.name.slice(outer.length + 1)}` : symbol.name;
  return [
    ...(isNamed && fullName !== className(symbol) ? [assignment('_name_', py.string(fullName))] : []),
    ...(attributeNamed(symbol, 'Flags') ? [assignment('_flags_', py.atom('True'))] : []),
    ...(symbol.kind === 'enum' && underlying(self).name !== 'int'
      ? [assignment('_underlying_', py.string(underlying(self).name))]
      : []),
    ...settings,
  ];
}

function tableLines(symbol: TypeSymbol): Line[] {
  try {
    return membersTable(symbol, scopeOf);
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    return [
      { doc: `__members__ = net.static_field(lambda: net.throw(net.NotTranslated(${py.quoted(error.message)})))` },
    ];
  }
}

/** What Python's protocols and the runtime call. */
function bridges(symbol: TypeSymbol): Line[] {
  const [home, formatter] = [homeOf(symbol), formatterOf(symbol)];
  const enumerator = symbol.members
    .filter((member) => nameOf(member) === 'GetEnumerator' && !isStatic(member))
    .map(memberName)
    .sort()[0];
  const element = elementOf(typeOfSymbol(symbol));
  const lines: Line[] = [];
  if (enumerator) {
    const heading = {
      name: '__iter__',
      parameters: ['self'],
      result: `Iterator[${element ? annotation(element, home) : 'Any'}]`,
    };
    lines.push(definition(heading, [{ doc: `return net.items_of(self.${enumerator}())` }]));
  }
  if (formatter) {
    const name = classReference(formatter, home);
    lines.push(
      definition({ decorators: ['staticmethod'], name: '_formatter_', parameters: [], result: name }, [
        { doc: `return ${name}()` },
      ]),
    );
  }
  return lines;
}

/** Initialisers can run one by one, when each is first read, unless they could see or change another field. */
function needsOrder(symbol: TypeSymbol): boolean {
  const computed = symbol.members.filter(
    (member) => isStatic(member) && isStored(member) && !isConst(member) && hasCode(member),
  );
  const used = [...reachedFrom(computed.flatMap((member) => [...translationOf(member).reached]))];
  return (
    staticConstructorOf(symbol) !== undefined ||
    used.some((each) => each.owner === symbol && isStatic(each) && isStored(each) && !isConst(each))
  );
}

export function classCode(
  symbol: TypeSymbol,
  above: readonly Span[],
  written: (member: MemberSymbol) => string | undefined,
): string {
  const home = homeOf(symbol);
  const documentation = above.filter((span) => isDocumentation(home, span));
  const members = symbol.members.flatMap((member): Line[] => {
    const { lines } = translationOf(member);
    const own = written(member)?.trimEnd();
    if (own !== undefined)
      return [{ doc: own.split('\n').flatMap((line, at) => (at === 0 ? [line] : [hardline, line])), kind: 'def' }];
    return isInherited(member)
      ? []
      : [
          ...(followsBlank(member.part.parsed, member.syntax.span.start) &&
          !member.isImplicit &&
          isCode(lines[0] ?? BLANK)
            ? [BLANK]
            : []),
          ...lines,
        ];
  });
  const last = symbol.parts.flatMap(({ declaration, parsed }) => {
    const ends = [...declaration.members, ...declaration.types].map(({ span }) => afterRemarks(parsed, span.end));
    return commentsAsLines(parsed, commentsIn(parsed, Math.max(declaration.span.start, ...ends), declaration.span.end));
  });
  const body = [
    ...docstring(home, documentation),
    BLANK,
    ...settingLines(symbol),
    ...tableLines(symbol),
    BLANK,
    ...members,
    ...bridges(symbol),
    ...last,
  ];
  const bases = baseNames(symbol);
  const header = ['class ', className(symbol), bases.length > 0 ? py.argumentList(bases) : ''];
  const comments = commentsAsLines(
    home,
    above.filter((span) => !documentation.includes(span)),
  );
  const doc = [needsOrder(symbol) ? ['@net.static_order', hardline] : '', suite(header, body, true)];
  return render(stacked([...comments.filter(({ kind }) => kind !== 'blank'), { doc }]), WIDTH);
}
