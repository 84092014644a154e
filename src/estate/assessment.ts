import type { Resource } from '../proposals/model.js';
import { type Blocker, type Cause, findBlockers, findWarnings } from './causes.js';
import { findFlows, type Flow } from './flows.js';
import { type Inventory, takeInventory } from './inventory.js';
import { groupBy } from './maps.js';
import { orderInGroups, stepsOf } from './order.js';
import type { Survey, Uses } from './survey.js';

export interface Share {
  readonly converted: number;
  readonly total: number;
}

/** A script that must run before another, and what passes between them. */
export interface Need {
  readonly script: string;
  readonly through: readonly Resource[];
}

/** This is the line that `assess --json` prints. */
export interface AssessedScript extends Omit<Survey, 'footprint'>, Uses {
  /** From 1. A script needs only those of earlier steps, unless they need each other. */
  readonly step: number;
  readonly needs: readonly Need[];
}

/** This is what `assess --format json` prints. */
export interface Assessment extends Inventory {
  readonly shares: Readonly<Record<'scripts' | 'sections' | 'lines', Share>>;
  readonly blockers: readonly Blocker[];
  readonly warnings: readonly Cause[];
  /** In an order to migrate in: step by step, and within a step the least work first. */
  readonly scripts: readonly AssessedScript[];
}

export function assessEstate(surveys: readonly Survey[]): Assessment {
  const share = (total: (survey: Survey) => number, left: (survey: Survey) => number): Share => ({
    converted: surveys.reduce((sum, survey) => sum + total(survey) - left(survey), 0),
    total: surveys.reduce((sum, survey) => sum + total(survey), 0),
  });
  return {
    shares: {
      scripts: { converted: surveys.filter(({ status }) => status === 'converted').length, total: surveys.length },
      sections: share(
        ({ sections }) => sections,
        ({ manual }) => manual,
      ),
      lines: share(
        ({ lines }) => lines,
        ({ manualLines }) => manualLines,
      ),
    },
    blockers: findBlockers(surveys),
    warnings: findWarnings(surveys),
    ...takeInventory(surveys),
    scripts: inMigrationOrder(surveys),
  };
}

/** Rounded down, so that 100% means all. */
export function percentage({ converted, total }: Share): string {
  return total === 0 ? '–' : `${Math.floor((1000 * converted) / total) / 10}%`;
}

function inMigrationOrder(surveys: readonly Survey[]): AssessedScript[] {
  const flows = findFlows(
    surveys.map(({ footprint }) => footprint),
    surveys.map(({ script }) => script),
  );
  const steps = stepsOf(orderInGroups(surveys.length, flows), flows);
  const incoming = groupBy(flows, ({ to }) => to);
  const needsOf = (arriving: readonly Flow[]): Need[] =>
    [...groupBy(arriving, ({ from }) => from)].map(([from, like]) => ({
      script: surveys[from]?.script ?? '',
      through: [...new Set(like.map(({ through }) => through))],
    }));
  const work = ({ status, manualLines }: AssessedScript): number =>
    status === 'refused' ? Number.MAX_SAFE_INTEGER : manualLines + Number(status === 'partial');
  return surveys
    .map(({ footprint, ...survey }, at) => ({
      ...survey,
      step: steps[at] ?? 1,
      needs: needsOf(incoming.get(at) ?? []),
      ...footprint,
    }))
    .sort((a, b) => a.step - b.step || work(a) - work(b));
}
