import type { Flow } from './flows.js';
import { entry } from './maps.js';

/**
 * The positions of `amount` scripts, each after those that it needs and otherwise as listed.
 * Scripts that need each other form one group, in which only definitions move forward.
 */
export function orderInGroups(amount: number, flows: readonly Flow[]): number[][] {
  const all = Array.from({ length: amount }, (_, at) => at);
  const definitions = needsOf(flows.filter(({ reason }) => reason === 'defines'));
  return cyclesInOrder(all, needsOf(flows)).map((group) => cyclesInOrder(group, definitions).flat());
}

/** For each script, from 1, the first step at which all that it needs is done. A cycle shares one step. */
export function stepsOf(groups: readonly (readonly number[])[], flows: readonly Flow[]): number[] {
  const needs = needsOf(flows);
  const steps: number[] = [];
  for (const group of groups) {
    const earlier = group.flatMap((script) => needs.get(script) ?? []);
    const step = 1 + earlier.reduce((latest, script) => Math.max(latest, steps[script] ?? 0), 0);
    for (const script of group) steps[script] = step;
  }
  return steps;
}

function needsOf(flows: readonly Flow[]): Map<number, number[]> {
  const needs = new Map<number, Set<number>>();
  for (const { from, to } of flows) entry(needs, to, () => new Set<number>()).add(from);
  return new Map([...needs].map(([script, others]) => [script, [...others].sort((a, b) => a - b)]));
}

/** Tarjan's strongly connected components, with a stack of its own, since a chain may be thousands of scripts long. */
function cyclesInOrder(scripts: readonly number[], needs: ReadonlyMap<number, readonly number[]>): number[][] {
  const unvisited = new Set(scripts);
  const open: number[] = [];
  const placeInOpen = new Map<number, number>();
  const path: { script: number; place: number; lowest: number; next: number }[] = [];
  const groups: number[][] = [];
  const visit = (script: number): void => {
    unvisited.delete(script);
    placeInOpen.set(script, open.length);
    path.push({ script, place: open.length, lowest: open.length, next: 0 });
    open.push(script);
  };

  for (const root of unvisited) {
    visit(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const needed = needs.get(top.script)?.[top.next++];
      if (needed !== undefined) {
        if (unvisited.has(needed)) visit(needed);
        else top.lowest = Math.min(top.lowest, placeInOpen.get(needed) ?? Infinity);
        continue;
      }
      path.pop();
      const caller = path.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, top.lowest);
      if (top.lowest < top.place) continue;
      const group = open.splice(top.place).sort((a, b) => a - b);
      for (const script of group) placeInOpen.delete(script);
      groups.push(group);
    }
  }
  return groups;
}
