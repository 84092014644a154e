import type { Touch } from '../bind/catalog/bound-catalog.js';
import type { Footprint } from './model.js';
import type { Unit } from './unit.js';

const distinct = <T>(items: readonly T[]): T[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];

/** `running` are the script and the routines that it calls. `all` also has those that it only defines. */
export function footprintOf(running: readonly Unit[], all: readonly Unit[]): Footprint {
  const statementsOf = (units: readonly Unit[]) =>
    units.flatMap(({ body }) => body.statements.filter(({ unreachable }) => !unreachable));
  const touches = statementsOf(running).flatMap((statement) => statement.touches);
  const resources = (wanted: Touch['role']) =>
    distinct(touches.filter(({ role }) => role === wanted).map(({ kind, name }) => ({ kind, name })));
  const members = new Map(
    all.flatMap((unit) => unit.codeParts.flatMap(({ reached }) => reached.map((member) => [member, unit] as const))),
  );
  return {
    reads: resources('reads'),
    writes: resources('writes'),
    creates: resources('creates'),
    drops: resources('drops'),
    assemblies: distinct(all.flatMap(({ body }) => body.assemblies)),
    operators: distinct(statementsOf(all).flatMap(({ operators }) => operators)),
    routines: running.flatMap(({ source, shared }) =>
      shared ? { source, span: shared.definition.statement.span } : [],
    ),
    methods: [...members]
      .filter(([{ kind }]) => kind !== 'field')
      .map(([member, { translations }]) => ({
        name: member.name,
        source: member.file.source,
        span: member.span,
        diagnostics: translations.diagnosticsOf(member),
      })),
  };
}
