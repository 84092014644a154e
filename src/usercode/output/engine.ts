// Translates each member once, and ties the parts of the translator together.
import { isAnyEnum } from '../../dotnet/python-types.js';
import { Obstacle } from '../../source/findings.js';
import type { Diagnostic } from '../../source/diagnostic.js';
import type { Line } from '../code/lines.js';
import { type Engine, type Notes, type Scope, emptyNotes, newFrame } from '../code/scope.js';
import { usageIn } from '../code/usage.js';
import { type Value, literal } from '../code/value.js';
import { bindAs, cast } from '../expressions/conversions.js';
import { bind } from '../expressions/expressions.js';
import { run } from '../statements/statements.js';
import { inheritedFrom, signatureOf } from '../symbols/hierarchy.js';
import { namesOf } from '../symbols/lookup.js';
import { moduleNames } from '../symbols/naming.js';
import { type MemberSymbol, cached, homeOf, isStatic, isVirtual } from '../symbols/symbols.js';
import { memberLines } from './members.js';
import { stubFor } from './stubs.js';

export interface Translation {
  readonly lines: readonly Line[];
  /** What it uses itself. */
  readonly reached: ReadonlySet<MemberSymbol>;
  readonly diagnostics: readonly Diagnostic[];
  readonly takesTypes: boolean;
}

export function scopeOf(member: MemberSymbol, notes: Notes = emptyNotes()): Scope {
  const { span } = member.syntax;
  const home = homeOf(member.owner);
  return {
    engine: ENGINE,
    names: namesOf(member),
    home,
    parsed: member.part.parsed,
    member,
    hasThis: !isStatic(member),
    notes,
    usage: usageIn(member.syntax),
    reserved: moduleNames(home),
    frame: newFrame(undefined),
    locals: new Map(),
    ...span,
    hoisted: [],
    loops: [],
    jumps: new Map(),
  };
}

const constantOf = cached(
  (member: MemberSymbol): Value | undefined => {
    const { syntax, owner } = member;
    const { result } = signatureOf(member);
    const written = syntax.kind === 'method' || syntax.flaw ? undefined : syntax.value;
    if (!written) {
      if (owner.kind !== 'enum') return undefined;
      const previous = owner.members[owner.members.indexOf(member) - 1];
      const before = previous ? constantOf(previous)?.constant : -1n;
      return typeof before === 'bigint' ? literal(before + 1n, result) : undefined;
    }
    try {
      const scope = scopeOf(member);
      const value =
        owner.kind === 'enum' && isAnyEnum(result)
          ? cast(bind(written, scope), result, scope, written.span)
          : bindAs(written, result, scope);
      return value.constant === undefined ? undefined : value;
    } catch (error) {
      if (error instanceof Obstacle) return undefined;
      throw error;
    }
  },
  () => undefined,
);

/** Generic members that were asked about while they were being translated. */
const recursive = new WeakSet<MemberSymbol>();
const running = new WeakSet<MemberSymbol>();

const mustTakeTypes = (member: MemberSymbol): boolean =>
  recursive.has(member) || isVirtual(member) || inheritedFrom(member) !== undefined;

/** A fault of the converter's own costs one member too. */
const asObstacle = (error: unknown): Obstacle =>
  error instanceof Obstacle
    ? error
    : new Obstacle('not-supported', `The converter failed on this member: ${String(error)}`);

export const translationOf = cached((member: MemberSymbol): Translation => {
  const notes = emptyNotes();
  const takesTypes = (): boolean => notes.usesTypes || mustTakeTypes(member);
  running.add(member);
  try {
    const lines = memberLines(member, { scopeOf: (each) => scopeOf(each, notes), takesTypes });
    const diagnostics = notes.diagnostics.filter(
      (each, at, all) => all.findIndex(({ code }) => code === each.code) === at,
    );
    return { lines, reached: notes.reached, diagnostics, takesTypes: takesTypes() };
  } catch (error) {
    const { span } = member.syntax;
    const diagnostic = asObstacle(error).diagnostic(span);
    const context = {
      scopeOf: (each: MemberSymbol) => scopeOf(each),
      takesTypes: () => true,
      instead: stubFor(member, diagnostic.message),
    };
    const isInFile = diagnostic.span.end <= member.part.parsed.file.source.text.length;
    return {
      lines: memberLines(member, context),
      reached: new Set(),
      diagnostics: [isInFile ? diagnostic : { ...diagnostic, span }],
      takesTypes: true,
    };
  } finally {
    running.delete(member);
  }
});

export const ENGINE: Engine = {
  bind,
  run,
  constantOf,
  takesTypes(member) {
    if (running.has(member)) recursive.add(member);
    return mustTakeTypes(member) || translationOf(member).takesTypes;
  },
};
