// Prints the use of a row of the member table.
import type { Call, Member } from '../../dotnet/member.js';
import { pythonFormOf, snakeCase } from '../../dotnet/python-library.js';
import { type Filling, argumentsUsedBy, fillTemplate } from '../../dotnet/template.js';
import { type Type, UNKNOWN, isValueType } from '../../dotnet/types.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';
import { Obstacle, finding } from '../../source/findings.js';
import { flat } from '../code/layout.js';
import { asArgument, call, walrus } from '../code/python.js';
import { type Scope, temporary, unsupported } from '../code/scope.js';
import { reachByReflection, typeName, typeValue, zeroOf } from '../code/types.js';
import { MAX_LENGTH, type Place, type Range, type Value, canBeNull, isSimple } from '../code/value.js';
import { type Invocation, type Passed, stored, withoutMarks } from './calls.js';

/** No member of these changes anything. */
const PURE =
  /^(string|object|Math|Convert|BitConverter|Path|Encoding|Regex|Match|Group|GroupCollection|CultureInfo|Uri|Type|Enum|IRow|ISchema|IColumn|SQL\.\w+)$/;
const READS = /^(this|new|Contains\w*|IndexOf|ToString|Equals|ToArray|Get|Any|Count|operator .*|(im|ex)plicit)$/;

function rangeOfMember({ name, owner, parameters }: Member): Range | undefined {
  if (name === 'Length' || name === 'Count') return [0n, MAX_LENGTH];
  if (/^(Last)?IndexOf(Any)?$|^FindIndex$/.test(name)) return [-1n, MAX_LENGTH];
  return !parameters && /^DateTime/.test(owner.name) && name !== 'Ticks' ? [0n, 9999n] : undefined;
}

/** Whether the form would evaluate the arguments otherwise than C#: once each, in order. */
function isDisordered(used: readonly string[], args: readonly Passed[]): boolean {
  const isMovable = ({ value }: Passed): boolean => value.isStable === true;
  return args.some((arg, at) => {
    const count = used.filter((name) => name === arg.name).length;
    if (count === 0) return arg.value.hasEffects;
    if (count > 1 && !isSimple(arg.value)) return true;
    const overtakes = (later: Passed): boolean =>
      used.includes(later.name) &&
      used.indexOf(later.name) < used.lastIndexOf(arg.name) &&
      !isMovable(later) &&
      !isMovable(arg) &&
      Boolean(later.value.hasEffects || arg.value.hasEffects);
    return args.slice(at + 1).some(overtakes);
  });
}

/** Drops a check for null that cannot fail, and continues a chain of LINQ calls. */
function shortened(template: string, named: (name: string) => Passed | undefined): string {
  const checked = template.replace(/net\.not_null\((\w+)\)/g, (whole, name: string) => {
    const value = named(name)?.value;
    return value && !canBeNull(value) ? name : whole;
  });
  return named('this')?.value.isQuery ? checked.replace(/^net\.linq\.(\w+)\(this(?:, |(?=\)))/, 'this.$1(') : checked;
}

function placeOf(template: string, member: Member, filling: Filling): Place | undefined {
  const fill = (part: string): Python => fillTemplate(part, member, filling);
  const { set } = member;
  if (set) {
    const store = (value: Python): Python =>
      fillTemplate(set, member, { ...filling, value: (name) => (name === 'value' ? value : filling.value(name)) });
    return { kind: 'call', store };
  }
  if (!member.isSettable) return undefined;
  const [, owner, name] = /^(.*)\.(\w+)$/.exec(template) ?? [];
  if (owner && name) return { kind: 'attribute', owner: fill(owner), name };
  const [, items, index] = /^([^[]*)\[(.*)\]$/.exec(template) ?? [];
  return items && index ? { kind: 'item', owner: fill(items), index: fill(index) } : undefined;
}

export function libraryCall(member: Member, invocation: Invocation, scope: Scope, callee?: string): Value {
  const { receiver, span, owner } = invocation;
  const args: Passed[] = [...(receiver ? [{ name: 'this', value: receiver }] : []), ...invocation.args];
  const named = (name: string): Passed | undefined => args.find((arg) => arg.name === name);
  const typeOf = (name: string): Type =>
    name === 'result'
      ? invocation.result
      : (invocation.typeArguments.get(name) ?? named(name)?.value.type ?? (name === 'this' ? owner : UNKNOWN));
  const asked: Call = {
    constant(name) {
      const constant = named(name)?.value.constant;
      if (constant === undefined)
        throw new Obstacle('needs-constant', `The ${name} of ${member.name} must be a constant.`, span);
      return constant;
    },
    tryConstant: (name) => named(name)?.value.constant ?? named(name)?.value.constants,
    has: (name) => named(name) !== undefined,
    typeOf,
    result: invocation.result,
  };
  const form = pythonFormOf(member, asked);
  if (form.finding) scope.notes.diagnostics.push(finding(form.finding, span, `${member.owner.name}.${member.name}`));
  if (callee && !/^(net|formats|operators)\.\w+\(.*\)$/.test(form.python))
    unsupported(`Deriving from ${owner.name}`, span);
  const template = callee ? form.python.replace(/^[\w.]+/, callee) : shortened(form.python, named);

  if (receiver && /^super\([\w, ]*\)$/.test(flat(receiver.py.doc)) && !/^this\./.test(template))
    unsupported(`base.${member.name}`, span);

  const saved = new Map<string, Python>();
  const steps = isDisordered(argumentsUsedBy(template, member), args)
    ? args
        .filter(({ value }) => !(value.isStable && isSimple(value)))
        .map(({ name, value }) => {
          const variable = temporary(name === 'this' ? 'target' : snakeCase(name), scope);
          saved.set(name, py.atom(variable));
          return walrus(variable, value.py);
        })
    : [];
  const filling: Filling = {
    value(name) {
      const python = saved.get(name) ?? named(name)?.value.py;
      return python && template.includes(`(${name})`) && template.split(name).length === 2
        ? { ...python, doc: asArgument(python) }
        : python;
    },
    items: (name) =>
      saved.has(name)
        ? undefined
        : named(name)?.value.constant === null
          ? []
          : named(name)?.items?.map((item) => item.py),
    type(name) {
      if (member.typeParameters.includes(name)) reachByReflection(typeOf(name), scope);
      const isLenient =
        new RegExp(`net\\.(un)?box\\(\\w+, \\{${name}\\}\\)`).test(template) &&
        template.split(`{${name}}`).length === 2;
      return (isLenient ? typeName : typeValue)(typeOf(name), scope, span);
    },
    zero: (name) => zeroOf(typeOf(name), scope, span).py,
  };
  const after = (python: Python): Python => (steps.length > 0 ? call('net.last', ...steps, python) : python);
  const isPure =
    PURE.test(member.owner.name) || isValueType(member.owner) || READS.test(member.name) || !member.parameters;
  if (!isPure || member.parameters?.some(({ modifier }) => modifier === 'out' || modifier === 'ref'))
    scope.notes.effects++;
  const result = withoutMarks(invocation.result);
  const givesText =
    member.result.name === 'string' &&
    !member.result.nullable &&
    (isValueType(member.owner) || /^(string|StringBuilder|Encoding|Group|Capture)$/.test(member.owner.name));
  const isAdd =
    steps.length === 0 &&
    template ===
      `this.${/\.(append)/.exec(template)?.[1] ?? 'add'}(${invocation.args.map(({ name }) => name).join(', ')})`;
  const place = placeOf(template, member, filling);
  return {
    type: result,
    py: after(fillTemplate(template, member, filling)),
    constant: member.isStatic && !member.parameters ? constantOfRow(member, asked) : undefined,
    range: result.name === 'int' ? rangeOfMember(member) : undefined,
    notNull: givesText || member.name === 'new',
    isQuery: /^I(Ordered)?Enumerable$/.test(member.result.name) && /^(net\.linq\.|this\.then_by)/.test(form.python),
    place: place && steps.length > 0 ? { kind: 'call', store: (value) => after(stored(place, value)) } : place,
    added: isAdd ? invocation.args.map(({ value }) => value.py) : undefined,
  };
}

function constantOfRow(member: Member, asked: Call): Value['constant'] {
  const constant = member.fold?.(asked);
  const isPrimitive = /^(s?byte|u?(short|int|long)|float|double|char|string)$/.test(member.result.name);
  return isPrimitive ? constant : undefined;
}
