// Prints the module of one C# file.
import { render } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import type { Span } from '../../source/source.js';
import { commentsAsLines, commentsIn, docstringOf } from '../code/comments.js';
import { standalone } from '../code/layout.js';
import { type Line, commentLines, stacked } from '../code/lines.js';
import { aliasOf } from '../symbols/naming.js';
import {
  type MemberSymbol,
  type ParsedFile,
  type TypeSymbol,
  cached,
  contains,
  homeOf,
  symbolOf,
} from '../symbols/symbols.js';
import { WIDTH, classCode, pythonBases } from './classes.js';
import { fileImport, namesFile, namesIn, packageOf, runtimeImports, standardImports } from './imports.js';
import { commentsAbove } from './members.js';

/** Rules that would have the code differ in shape from its C#, or that misread a closure which C# shares too. */
const KEPT_SHAPE = [
  'B005, B008, B023, FURB136, PERF402, PIE810, PLC3002, PLR0124, PLR0133, PLR1704, PLR1716, PLR1730',
  'PLW0127, RET501, RUF034, RUF100, SIM102, SIM103, SIM113, SIM114, SIM117, SIM201, SIM202, SIM208',
  'SIM210, SIM211, SIM222, SIM223, SIM905, TRY201, TRY203, UP028',
];

type Written = (member: MemberSymbol) => string | undefined;

const text = (lines: readonly Line[]): string => render(stacked(lines), WIDTH);

const basesIn = (symbol: TypeSymbol): TypeSymbol[] => pythonBases(symbol).flatMap((base) => symbolOf(base) ?? []);

/** Enums come first, since constants name them, and a class comes after its bases. */
function inOrder(parsed: ParsedFile): TypeSymbol[] {
  const ordered = new Set(parsed.types.filter(({ kind }) => kind === 'enum'));
  const add = (symbol: TypeSymbol): void => {
    if (homeOf(symbol) !== parsed || symbol.kind === 'delegate') return;
    basesIn(symbol).forEach(add);
    ordered.add(symbol);
  };
  parsed.types.forEach(add);
  return [...ordered];
}

/** Comments before the first `using` or namespace, such as a licence, are about the whole file. */
function headEnd({ file, unit }: ParsedFile): number {
  const starts = [...file.source.text.matchAll(/^[ \t]*(?:using|namespace)\b/gm)].map(({ index }) => index);
  const first = starts.find((start) => !unit.comments.some((comment) => contains(comment, start))) ?? 0;
  return first < (unit.types[0]?.span.start ?? Infinity) ? first : 0;
}

function classesOf(parsed: ParsedFile, written: Written): string[] {
  const { types, flaws } = parsed.unit;
  const outside = commentsIn(parsed, headEnd(parsed), Infinity).filter(
    ({ start }) => !types.some(({ span }) => contains(span, start)),
  );
  const nextType = ({ start }: Span) => types.find(({ span }) => span.start > start);
  const above = new Map(
    inOrder(parsed).map((symbol) => {
      const { declaration } = symbol.parts[0];
      const around = symbol.outer?.parts.find((part) => part.declaration.types.includes(declaration));
      return [
        symbol,
        around ? commentsAbove(around, declaration.span) : outside.filter((span) => nextType(span) === declaration),
      ];
    }),
  );
  const placed = new Set([...above.values()].flat());
  const lost = flaws.flatMap(({ at, message }) =>
    commentLines(`TODO: line ${parsed.file.source.position(at.start).line} is left out. ${message}`),
  );
  const rest = text([
    ...commentsAsLines(
      parsed,
      outside.filter((span) => !placed.has(span)),
    ),
    ...lost,
  ]);
  return [...[...above].map(([symbol, comments]) => classCode(symbol, comments, written)), ...(rest ? [rest] : [])];
}

const filesNamed = (names: ReadonlySet<string>, parsed: ParsedFile): ParsedFile[] =>
  parsed.assembly
    .visible()
    .flatMap(({ files }) => files)
    .filter((other) => other !== parsed && namesFile(names, other.file));

const translatedClasses = cached((parsed: ParsedFile) => classesOf(parsed, () => undefined));

/** A file with a later part of a partial class needs the module that holds the class. */
export const importsOf = cached((parsed: ParsedFile): ParsedFile[] => {
  const holders = parsed.assembly.files.filter(({ types }) =>
    types.some(({ parts }) => parts.some((part) => part.parsed === parsed)),
  );
  return [...new Set([...filesNamed(namesIn(translatedClasses(parsed).join('\n')), parsed), ...holders])].filter(
    (other) => other !== parsed,
  );
});

const baseFiles = (parsed: ParsedFile): ParsedFile[] =>
  parsed.types
    .flatMap(basesIn)
    .map(homeOf)
    .filter((home) => home !== parsed);

/** Python allows modules to import each other, unless one needs a base class of another that is not finished. */
function mustWait(other: ParsedFile, parsed: ParsedFile): boolean {
  const closure = new Set([other]);
  for (const each of closure) for (const next of importsOf(each)) closure.add(next);
  return (
    closure.has(parsed) && !baseFiles(parsed).includes(other) && [...closure].some((each) => baseFiles(each).length > 0)
  );
}

function projectImports(files: readonly ParsedFile[]): string[] {
  const sorted = files
    .map(({ file }) => file)
    .sort((a, b) => a.module.localeCompare(b.module, 'en', { numeric: true }));
  return [...new Set(sorted.map(packageOf))].flatMap((name) => {
    const within = sorted.filter((file) => packageOf(file) === name);
    const line = `from ${name} import ${within.map(aliasOf).join(', ')}`;
    if (!name) return within.map(fileImport);
    return line.length <= WIDTH
      ? line
      : `from ${name} import (\n${within.map((file) => `    ${aliasOf(file)},\n`).join('')})`;
  });
}

export function moduleCode(parsed: ParsedFile, written: Written): string {
  const isEdited = parsed.types.some(({ members }) => members.some((member) => written(member) !== undefined));
  const classes = isEdited ? classesOf(parsed, written) : translatedClasses(parsed);
  const names = namesIn(classes.join('\n'));
  const files = filesNamed(names, parsed);
  const lazy = files.filter((other) => mustWait(other, parsed));
  if (lazy.length > 0) names.add('TYPE_CHECKING').add('net.');
  const deferred = lazy.map(
    ({ file }) =>
      `    ${aliasOf(file)} = ${render(standalone(py.invoke('net.LazyModule', [py.quoted(file.module)])), WIDTH)}`,
  );
  const hasClasses = inOrder(parsed).length > 0;
  const head = [
    text(docstringOf(`Translated from ${parsed.file.source.path.replace(/^.*[\\/]/, '')}.`)),
    text(commentsAsLines(parsed, commentsIn(parsed, 0, headEnd(parsed)))),
    hasClasses
      ? ['# The code keeps the shape of its C#.', ...KEPT_SHAPE.map((codes) => `# ruff: noqa: ${codes}`)].join('\n')
      : '',
    hasClasses ? 'from __future__ import annotations' : '',
    standardImports(names).join('\n'),
    [...projectImports(files.filter((other) => !lazy.includes(other))), ...runtimeImports(names)].join('\n'),
    lazy.length > 0
      ? [
          'if TYPE_CHECKING:',
          ...projectImports(lazy).map((line) => line.replace(/^/gm, '    ')),
          'else:',
          ...deferred,
        ].join('\n')
      : '',
  ];
  return `${[head.filter(Boolean).join('\n\n'), ...classes].join('\n\n\n')}\n`;
}
