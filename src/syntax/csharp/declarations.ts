import type {
  AttributeSyntax,
  Declaration,
  FieldSyntax,
  Flaw,
  Imports,
  MemberSyntax,
  MethodSyntax,
  ParameterSyntax,
  PropertySyntax,
  TypeDeclaration,
  TypeParameterSyntax,
} from '../ast/declaration.js';
import type { Block, Expression, Name } from '../ast/expression.js';
import { optional } from '../build/dispatch.js';
import type { Concrete } from '../concrete.js';
import { SyntaxProblem } from '../problem.js';
import { argumentsOf, expressionAt, expressionOf } from './expressions.js';
import { nameOf, partAt, partsOf, refuse, typeOf } from './names.js';
import { blockOf, initialValueOf } from './statements.js';

/** Far above what people write, and far below what would overflow the stack. */
const MAX_HEIGHT = 600;

/** A token that the parser made up has no text. */
export function flawIn(node: Concrete): Flaw | undefined {
  if (node.height > MAX_HEIGHT) return { at: node.span, message: 'This C# is nested too deeply.' };
  if (node.type === 'ERROR') return { at: node.span, message: 'This C# has a syntax error.' };
  if (node.span.start === node.span.end)
    return { at: node.span, message: `This C# has a syntax error: ${node.type} is missing.` };
  for (const child of node.children) {
    const flaw = flawIn(child);
    if (flaw) return flaw;
  }
  return undefined;
}

function attempt<T>(node: Concrete, build: () => T): T | { flaw: Flaw } {
  try {
    const flaw = flawIn(node);
    return flaw ? { flaw } : build();
  } catch (error) {
    if (!(error instanceof SyntaxProblem)) throw error;
    return { flaw: { at: error.at, message: error.message } };
  }
}

function attributeOf(node: Concrete): AttributeSyntax {
  return {
    name: node.field('name').text.replace(/^.*[.:]|Attribute$/g, ''),
    arguments: (node.optionalChild('attribute_argument_list')?.namedChildren ?? []).map((argument) => {
      const { span } = argument;
      const value = expressionAt(argument, -1);
      if (value.kind === 'assignment' && value.target.kind === 'name')
        return { span, name: value.target.name, value: value.value };
      return { span, name: partsOf(argument).length > 1 ? partAt(argument, 0).text : undefined, value };
    }),
  };
}

function declarationOf(node: Concrete, name: Name): Declaration {
  const lists = node.all('attribute_list').filter((list) => !flawIn(list));
  return {
    span: node.span,
    name,
    modifiers: node.all('modifier').map(({ text }) => text),
    attributes: lists.flatMap((list) => list.all('attribute').map(attributeOf)),
  };
}

function parametersOf(list: Concrete): ParameterSyntax[] {
  const parameters = list.all('parameter').map((node): ParameterSyntax => {
    const words = node.all('modifier').map(({ text }) => text);
    return {
      name: nameOf(node.field('name')),
      type: typeOf(node.optionalField('type') ?? refuse(node)),
      modifier: (['this', 'out', 'ref'] as const).find((word) => words.includes(word)),
      fallback: initialValueOf(node),
    };
  });
  if (!list.has('params')) return parameters;
  return [...parameters, { name: nameOf(list.field('name')), type: typeOf(list.field('type')), modifier: 'params' }];
}

function typeParametersOf(node: Concrete): TypeParameterSyntax[] {
  return (node.optionalChild('type_parameter_list')?.namedChildren ?? []).map((parameter) => {
    const name = parameter.field('name').text;
    const clause = node.all('type_parameter_constraints_clause').find((each) => partAt(each, 0).text === name);
    const constraints = clause?.all('type_parameter_constraint') ?? [];
    return {
      name,
      constraints: constraints.flatMap((constraint) => constraint.fields('type').map(typeOf)),
      isStruct: constraints.some((constraint) => constraint.has('struct')),
    };
  });
}

const bodyOf = (node: Concrete | undefined): Block | Expression | undefined =>
  node && (node.type === 'block' ? blockOf(node) : expressionAt(node, 0));

const explicitOf = (node: Concrete) =>
  optional(node.optionalChild('explicit_interface_specifier'), (name) => typeOf(partAt(name, 0)));

function methodName(node: Concrete): Name {
  if (node.type === 'constructor_declaration') return { span: node.field('name').span, text: 'new' };
  const sign = node.optionalField('operator') ?? node.optionalChild('implicit') ?? node.optionalChild('explicit');
  return sign ? { span: sign.span, text: `operator ${sign.text}` } : nameOf(node.field('name'));
}

export function methodOf(node: Concrete): MethodSyntax {
  return {
    ...declarationOf(node, methodName(node)),
    kind: 'method',
    typeParameters: typeParametersOf(node),
    parameters: parametersOf(node.field('parameters')),
    type: optional(node.optionalField('returns') ?? node.optionalField('type'), typeOf),
    explicit: explicitOf(node),
    ...attempt(node, () => ({
      chain: optional(node.optionalChild('constructor_initializer'), (chain) => ({
        span: chain.span,
        to: chain.has('this') ? ('this' as const) : ('base' as const),
        arguments: argumentsOf(chain.child('argument_list')),
      })),
      body: bodyOf(node.optionalField('body')),
    })),
  };
}

function propertyOf(node: Concrete): PropertySyntax {
  const [accessors, value] = [node.optionalField('accessors')?.namedChildren ?? [], node.optionalField('value')];
  const isArrow = value?.type === 'arrow_expression_clause';
  const accessor = (word: string) => accessors.find((each) => each.optionalField('name')?.text === word);
  const [getter, setter] = [isArrow ? value : accessor('get'), accessor('set')];
  const read = (part: Concrete) => ({ span: part.span, body: bodyOf(isArrow ? part : part.optionalField('body')) });
  return {
    ...declarationOf(node, nameOf(node.optionalField('name') ?? node.child('this'))),
    kind: 'property',
    type: typeOf(node.field('type')),
    explicit: explicitOf(node),
    parameters: optional(node.optionalField('parameters'), parametersOf),
    getter: optional(getter, ({ span }) => ({ span })),
    setter: optional(setter, ({ span }) => ({ span })),
    ...attempt(node, () => ({
      getter: optional(getter, read),
      setter: optional(setter, read),
      value: isArrow ? undefined : optional(value, expressionOf),
    })),
  };
}

function fieldsOf(node: Concrete): FieldSyntax[] {
  const declaration = node.child('variable_declaration');
  return declaration.all('variable_declarator').map((variable) => ({
    ...declarationOf(node, nameOf(variable.field('name'))),
    kind: 'field',
    type: typeOf(declaration.field('type')),
    ...attempt(node, () => ({ value: initialValueOf(variable) })),
  }));
}

const MEMBERS: Readonly<Record<string, (node: Concrete) => MemberSyntax | MemberSyntax[]>> = {
  method_declaration: methodOf,
  constructor_declaration: methodOf,
  operator_declaration: methodOf,
  conversion_operator_declaration: methodOf,
  property_declaration: propertyOf,
  indexer_declaration: propertyOf,
  field_declaration: fieldsOf,
  event_field_declaration: fieldsOf,
  enum_member_declaration: (node) => ({
    ...declarationOf(node, nameOf(node.field('name'))),
    kind: 'field',
    ...attempt(node, () => ({ value: initialValueOf(node) })),
  }),
};

const KINDS = ['class', 'struct', 'enum', 'interface', 'delegate'] as const;

interface Place {
  readonly namespace: string;
  readonly imports: Imports;
  readonly flaws: Flaw[];
}

/** A declaration whose very heading is broken is lost, and only its flaw is kept. */
function surviving<T>(node: Concrete, { flaws }: Place, build: () => T | T[]): T[] {
  try {
    return [build()].flat() as T[];
  } catch (error) {
    const flaw = error instanceof SyntaxProblem ? { at: error.at, message: error.message } : flawIn(node);
    if (!flaw) throw error;
    flaws.push(flaw);
    return [];
  }
}

function typeDeclarationOf(node: Concrete, kind: TypeDeclaration['kind'], place: Place): TypeDeclaration {
  const inside = node.optionalField('body')?.namedChildren ?? [];
  const invoke = (): MethodSyntax => ({
    ...methodOf(node),
    name: { span: node.span, text: 'Invoke' },
    typeParameters: [],
  });
  return {
    ...declarationOf(node, nameOf(node.field('name'))),
    kind,
    namespace: place.namespace,
    imports: place.imports,
    typeParameters: typeParametersOf(node),
    bases: node.optionalChild('base_list')?.namedChildren.map(typeOf) ?? [],
    members:
      kind === 'delegate'
        ? [invoke()]
        : inside.flatMap((each) => surviving(each, place, () => MEMBERS[each.type]?.(each) ?? [])),
    types: typesIn(inside, place),
  };
}

function withUsing(imports: Imports, node: Concrete): Imports {
  const [alias, target] = [node.optionalField('name'), typeOf(partAt(node, -1))];
  if (alias) return { ...imports, aliases: new Map([...imports.aliases, [alias.text, target]]) };
  if (node.has('static')) return { ...imports, statics: [...imports.statics, target] };
  return target.kind === 'named' ? { ...imports, namespaces: [...imports.namespaces, target.name] } : imports;
}

export function typesIn(nodes: readonly Concrete[], outer: Place): TypeDeclaration[] {
  let place = outer;
  return nodes.flatMap((node) =>
    surviving<TypeDeclaration>(node, place, () => {
      const kind = KINDS.find((each) => node.type === `${each}_declaration`);
      if (kind) return typeDeclarationOf(node, kind, place);
      if (node.type === 'using_directive') place = { ...place, imports: withUsing(place.imports, node) };
      if (node.type === 'ERROR') {
        place.flaws.push({ at: node.span, message: 'This C# has a syntax error.' });
        return typesIn(node.namedChildren, place);
      }
      if (!node.type.endsWith('namespace_declaration')) return [];
      const namespace = [place.namespace, node.field('name').text.replace(/[\s@]/g, '')].filter(Boolean).join('.');
      const body = node.optionalField('body');
      if (body) return typesIn(body.namedChildren, { ...place, namespace });
      place = { ...place, namespace };
      return [];
    }),
  );
}
