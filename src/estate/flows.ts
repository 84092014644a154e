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

export type Touches = Pick<Footprint, Role>;

export const NO_TOUCHES: Touches = { reads: [], writes: [], creates: [], drops: [] };

/** What the scripts' files and catalog objects demand of their order. */
export function findFlows(footprints: readonly Touches[], paths: readonly string[]): Flow[] {
  const objects = new Map<string, Users>();
  const files = new Map<string, Users & { readonly pattern: PathPattern }>();
  footprints.forEach((footprint, script) => {
    for (const role of ROLES) {
      for (const resource of footprint[role]) {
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
  return keepingNumbers(
    flows.filter(({ from, to }) => from !== to),
    footprints,
    paths,
  );
}

/**
 * Whoever numbers scripts may mean `2-snapshot` to miss what `3-update` adds. So a script is not pulled ahead of a
 * lower number that an earlier script has already given the same.
 */
function keepingNumbers(flows: readonly Flow[], footprints: readonly Touches[], paths: readonly string[]): Flow[] {
  const served = new Set<string>();
  const keyOf = ({ to, through }: Flow, reason: Flow['reason']): string => `${reason} ${to} ${through.name}`;
  for (const flow of flows.filter(({ from, to }) => from < to)) {
    const { reads, writes } = footprints[flow.from] ?? NO_TOUCHES;
    const mayFill = writes.some(({ name }) => name === flow.through.name) || reads.some((each) => !isContainer(each));
    served.add(keyOf(flow, flow.reason));
    if (flow.reason === 'defines' && mayFill) served.add(keyOf(flow, 'feeds'));
  }
  const isOverruled = (flow: Flow): boolean =>
    served.has(keyOf(flow, flow.reason)) && differInANumber(paths[flow.from] ?? '', paths[flow.to] ?? '');
  return flows.filter((flow) => flow.from < flow.to || !isOverruled(flow));
}

function differInANumber(a: string, b: string): boolean {
  const [left, right] = [a.split(/(\d+)/), b.split(/(\d+)/)];
  return left.findIndex((piece, at) => piece !== right[at]) % 2 === 1;
}

export function isContainer({ kind }: Resource): boolean {
  return kind === 'database' || kind === 'schema';
}

function objectFlows({ resource, reads, writes, creates, drops }: Users): Flow[] {
  const others = (scripts: Iterable<number>): number[] => [...new Set(scripts)].filter((each) => !creates.has(each));
  const users = others([...reads, ...writes]);
  // Any one of the scripts that create a database will do. The creators of anything else may each fill it.
  const resetters = isContainer(resource) ? [...creates].filter((script) => drops.has(script)) : [];
  const creators = isContainer(resource) ? [...resetters, ...creates].slice(0, 1) : [...creates];
  // A script that drops clears the way for the creators listed after it. Without one, it clears up after all users.
  const dropping = others(drops).flatMap((script) => {
    const later = creators.filter((creator) => creator > script && !reads.has(script) && !writes.has(script));
    const isLast = creators.every((creator) => creator < script);
    const earlier = isLast ? [...creators, ...users.filter((user) => !drops.has(user))] : [];
    return [...between([script], later, resource, 'precedes'), ...between(earlier, [script], resource, 'precedes')];
  });
  return [
    ...between(creators, users, resource, 'defines'),
    ...between(others(writes), others(reads), resource, 'feeds'),
    ...between(resetters.length === 1 ? resetters : [], [...creates], resource, 'precedes'),
    ...dropping,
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
