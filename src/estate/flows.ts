import type { Footprint, Resource } from '../proposals/model.js';
import { entry } from './maps.js';
import { overlap, type PathPattern, pathPattern } from './paths.js';

/** One script must run before another. Both are positions in the list of footprints. */
export interface Flow {
  readonly from: number;
  readonly to: number;
  readonly through: Resource;
  /**
   * - `defines`: the first creates what the second uses.
   * - `feeds`: the first writes what the second reads.
   * - `precedes`: one of them drops what the other uses.
   */
  readonly reason: 'defines' | 'feeds' | 'precedes';
}

type Role = 'reads' | 'writes' | 'creates' | 'drops';
type Users = { readonly resource: Resource } & Readonly<Record<Role, Set<number>>>;

const ROLES: readonly Role[] = ['reads', 'writes', 'creates', 'drops'];

export const NO_FOOTPRINT: Footprint = {
  reads: [],
  writes: [],
  creates: [],
  drops: [],
  assemblies: [],
  operators: [],
  methods: [],
};

/** What the scripts' files and catalog objects demand of their order. */
export function findFlows(footprints: readonly Footprint[]): Flow[] {
  const objects = new Map<string, Users>();
  const files = new Map<string, Users & { readonly pattern: PathPattern }>();
  footprints.forEach((footprint, script) => {
    for (const role of ROLES) {
      for (const resource of footprint[role] ?? []) {
        if (resource.kind !== 'file') {
          entry(objects, `${resource.kind} ${resource.name}`, () => noUsers(resource))[role].add(script);
          continue;
        }
        const pattern = pathPattern(resource.name);
        if (pattern) entry(files, pattern.join('\0'), () => ({ ...noUsers(resource), pattern }))[role].add(script);
      }
    }
  });
  const flows = [...[...objects.values()].flatMap(objectFlows), ...fileFlows([...files.values()])];
  return flows.filter(({ from, to }) => from !== to);
}

function objectFlows({ resource, reads, writes, creates, drops }: Users): Flow[] {
  const others = (scripts: Iterable<number>): number[] => [...new Set(scripts)].filter((each) => !creates.has(each));
  const users = others([...reads, ...writes]);
  // Any one of the scripts that create a database will do. The creators of anything else may each fill it.
  const isContainer = resource.kind === 'database' || resource.kind === 'schema';
  const creators = [...creates].slice(0, isContainer ? 1 : undefined);
  const lastCreator = creators.at(-1) ?? -1;
  // A script that only drops clears the way if it is listed before the creator, and otherwise clears up at the end.
  const droppers = others(drops).filter((script) => !writes.has(script));
  const [before, after] = [droppers.filter((at) => at < lastCreator), droppers.filter((at) => at > lastCreator)];
  return [
    ...between(creators, users, resource, 'defines'),
    ...between(others(writes), others(reads), resource, 'feeds'),
    ...between(before, creators, resource, 'precedes'),
    ...between([...creators, ...users.filter((script) => !drops.has(script))], after, resource, 'precedes'),
  ];
}

function fileFlows(files: readonly (Users & { readonly pattern: PathPattern })[]): Flow[] {
  const written = files.filter(({ writes, creates }) => writes.size + creates.size > 0);
  const writtenSets = written.filter(({ pattern }) => pattern.length > 1);
  return files.flatMap((read) => {
    if (read.reads.size === 0) return [];
    const candidates = read.pattern.length > 1 ? written : [read, ...writtenSets];
    return candidates
      .filter((file) => file === read || overlap(file.pattern, read.pattern))
      .flatMap(({ writes, creates, resource }) => between([...writes, ...creates], [...read.reads], resource, 'feeds'));
  });
}

function between(first: readonly number[], then: readonly number[], through: Resource, reason: Flow['reason']): Flow[] {
  return first.flatMap((from) => then.map((to) => ({ from, to, through, reason })));
}

function noUsers(resource: Resource): Users {
  return { resource, reads: new Set(), writes: new Set(), creates: new Set(), drops: new Set() };
}
