// Where a long expression breaks, as ruff decides it.
import { builders } from 'prettier/doc';
import { type Doc, group, render } from '../../printing/layout.js';
import * as py from '../../printing/python.js';
import type { Python } from '../../printing/python.js';

export const flat = (doc: Doc): string => render(doc, Number.MAX_SAFE_INTEGER);

type Part = Exclude<Doc, string | Doc[]>;
const isPart = (doc: Doc | undefined): doc is Part => typeof doc === 'object' && !Array.isArray(doc);

/** Replaces each place where a line could break outside all brackets. */
function mapBareLines(doc: Doc, change: (isSoft: boolean) => Doc): Doc {
  let depth = 0;
  const visit = (part: Doc): Doc => {
    if (Array.isArray(part)) return part.map(visit);
    if (!isPart(part)) {
      depth += Number(/^(\*\*)?[([{]$/.test(part)) - Number(/^,?[)\]}]$/.test(part));
      return part;
    }
    if (part.type === 'line') return depth === 0 ? change(part.soft === true) : part;
    if (part.type === 'if-break') return { ...part, breakContents: visit(part.breakContents) };
    return part.type === 'group' || part.type === 'indent' ? { ...part, contents: visit(part.contents) } : part;
  };
  return visit(doc);
}

function bareLinesIn(doc: Doc): boolean[] {
  const found: boolean[] = [];
  mapBareLines(doc, (isSoft) => (found.push(isSoft), ''));
  return found;
}

export const breaksBare = (doc: Doc): boolean => bareLinesIn(doc).length > 0;

/** With one operator, and brackets at either end, the break goes inside brackets that are there already. */
function breaksInside({ doc, run }: Python): boolean {
  const text = flat(doc);
  return (
    run !== undefined &&
    !bareLinesIn(doc).includes(true) &&
    ownOperators(run) === 1 &&
    (/[^(]\)$|[ (]\[.+\]$/.test(text) || /^[([]/.test(text))
  );
}

const isSameLevel = (run: Doc[]): boolean => Array.isArray(run[0]) && isPart(run[0][1]) && run[0][1].type === 'line';

const ownOperators = (run: Doc): number =>
  Array.isArray(run)
    ? run.filter((part) => isPart(part) && part.type === 'line').length +
      (isSameLevel(run) ? ownOperators(run[0] ?? '') : 0)
    : 0;

/** For a place outside brackets. */
export function standalone(value: Python): Doc {
  const bracketed = py.standalone({ ...value, needsBrackets: breaksBare(value.doc) });
  if (!breaksInside(value)) return bracketed;
  const inside = group(
    mapBareLines(value.doc, (isSoft) => (isSoft ? '' : ' ')),
    { shouldBreak: true },
  );
  return builders.conditionalGroup([bracketed, inside, bracketed]);
}

const isWalrus = (doc: Doc): boolean => Array.isArray(doc) && doc[1] === ' := ';

/** An operand without the parentheses that its operator needed, or a `:=` for a place where it needs none. */
export function unbracketed(doc: Doc, ofWalrus = false): Doc {
  const [open, inside] = isPart(doc) && doc.type === 'group' && Array.isArray(doc.contents) ? doc.contents : [];
  const content =
    open === '(' && isPart(inside) && inside.type === 'indent' ? (inside.contents as Doc[])[1] : undefined;
  return content === undefined || isWalrus(content) !== ofWalrus ? doc : content;
}
