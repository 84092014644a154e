// Every Python form of the class library can be printed, and names something that exists.
import { expect, test } from 'vitest';
import { allMembers } from '../../src/dotnet/library.js';
import type { Call, Member } from '../../src/dotnet/member.js';
import { pythonFormOf, pythonMembersOf } from '../../src/dotnet/python-library.js';
import { annotationOf, libraryType } from '../../src/dotnet/python-types.js';
import { SYSTEM_TYPES } from '../../src/dotnet/system-types.js';
import { allRows } from '../../src/dotnet/tables.js';
import { fillTemplate } from '../../src/dotnet/template.js';
import { showType, type } from '../../src/dotnet/types.js';
import { atom } from '../../src/printing/python.js';
import { runPython } from './python.js';

const callOf = (member: Member): Call => ({
  constant: () => null,
  tryConstant: () => undefined,
  has: (name) => member.parameters?.some((parameter) => parameter.name === name) ?? false,
  typeOf: () => type('int'),
  result: member.result,
});

const OWNERS = new Set(Object.values(SYSTEM_TYPES).map(({ clr }) => clr));
const rows = allRows().filter(({ python, owner }) => python && OWNERS.has(libraryType(owner)?.clr ?? ''));
const forms = rows.map((member) => ({ member, form: pythonFormOf(member, callOf(member)).python }));

test('each form is well formed', () => {
  const any = () => atom('x');
  expect(forms.length).toBeGreaterThan(1500);
  for (const { member, form } of forms) fillTemplate(form, member, { value: any, type: any, zero: any });
});

test('each name in a form is in usql.net', () => {
  const names = forms.flatMap(({ form }) => form.match(/\bnet(\.\w+)+/g) ?? []);
  const attributes = forms.flatMap(({ member, form }) => {
    const owner = /^net\.\w+/.exec(annotationOf(member.owner, () => undefined))?.[0];
    const attribute = /^this\.(\w+)/.exec(form)?.[1];
    return owner && attribute ? [[owner, attribute]] : [];
  });
  // An attribute that a constructor sets is found in the source of the class, a base or a subclass.
  const missing = runPython(`
import inspect, re
def exists(name):
    try: eval(name)
    except AttributeError: return False
    return True
def has(cls, name):
    family = [each for each in [*cls.__mro__, *cls.__subclasses__()] if each.__module__.startswith("usql.")]
    return any(hasattr(each, name) or re.search(rf"self\\.{name}\\b", inspect.getsource(each)) for each in family)
print(*(name for name in ${JSON.stringify([...new Set(names)])} if not exists(name)))
print(*(f"{owner}.{name}" for owner, name in ${JSON.stringify(attributes)} if not has(eval(owner), name)))`);
  expect(missing.trim()).toBe('');
});

test('each member that has a Spark form has a Python form', () => {
  const lacking = allMembers().filter(
    ({ owner, name, isStatic }) =>
      !/^(FILE|Job)/.test(owner.name) && pythonMembersOf(owner, name, isStatic).length === 0,
  );
  expect(lacking.map(({ owner, signature }) => `${showType(owner)}.${signature}`)).toEqual([]);
});
