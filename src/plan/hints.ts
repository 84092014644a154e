// What each U-SQL hint and setting was for, and what serves that end in Spark.
import { constantOf } from '../bind/csharp/facts.js';
import type { Hint } from '../bind/rowsets/bound-query.js';
import type { Lowering } from './context.js';

export interface HintTranslation {
  readonly id: 'hint' | 'repartition' | 'setting' | 'keep' | 'sort' | 'bucket' | 'analyze' | 'drop';
  readonly label: string;
  readonly summary: string;
  /** A join strategy, and the side that names it. Without a side it marks the statement's result. */
  readonly strategy?: string;
  readonly side?: 'left' | 'right';
  readonly option?: readonly [string, string];
}

export interface HintAdvice {
  readonly reason: string;
  readonly documented: boolean;
  /** Best first. */
  readonly translations: readonly HintTranslation[];
}

const DROP: HintTranslation = { id: 'drop', label: 'Drop it', summary: 'Spark chooses its own plan' };
const KEEP: HintTranslation = { id: 'keep', label: 'Keep its effect', summary: 'an option of each EXTRACT' };
const UNNEEDED: HintTranslation = { ...DROP, summary: 'Spark does not need it' };

const advice = (reason: string, ...translations: HintTranslation[]): HintAdvice => ({
  reason,
  documented: true,
  translations,
});

const joinHint = (strategy: string, side: 'left' | 'right', summary: string): HintTranslation => ({
  id: 'hint',
  label: `Hint ${strategy}`,
  summary,
  strategy,
  side,
});

/** Spark cannot broadcast a side whose rows the join must all keep, and would ignore the hint. */
function broadcast(side: 'left' | 'right', { joinType = 'inner' }: Hint): HintAdvice {
  if (joinType === 'full' || joinType.startsWith(side)) {
    return advice(
      `The ${side} side is copied to every node. Spark cannot do that for the side that this join keeps.`,
      DROP,
    );
  }
  return advice(
    `The ${side} side is copied to every node, as in Spark's broadcast join.`,
    joinHint('broadcast', side, `the ${side} side must fit in memory`),
    DROP,
  );
}

const buildSide = ({ joinType }: Hint): 'left' | 'right' => (joinType?.startsWith('right') ? 'left' : 'right');

function nestedLoop(what: string, hint: Hint): HintAdvice {
  const replicate = joinHint('shuffle_replicate_nl', 'right', 'compares every pair of rows');
  if (hint.joinType === 'cross')
    return advice(`${what} Spark's replicated nested loop does the same.`, replicate, DROP);
  const reason = `${what} On equal keys Spark's own choice is nearly always faster.`;
  return hint.joinType === 'inner' ? advice(reason, DROP, replicate) : advice(reason, DROP);
}

const shuffled =
  (what: string, strategy: string, summary: string) =>
  (hint: Hint): HintAdvice =>
    hint.joinType === 'cross'
      ? advice(`${what} A cross join has no keys to do that by.`, DROP)
      : advice(what, joinHint(strategy, buildSide(hint), summary), DROP);

/** The most rows for which a broadcast is worth offering. */
const SMALL_ROWSET = 1_000_000;

const HINTS: Readonly<Record<string, ((hint: Hint) => HintAdvice) | undefined>> = {
  BROADCASTLEFT: (hint) => broadcast('left', hint),
  BROADCASTRIGHT: (hint) => broadcast('right', hint),
  PAIR: shuffled(
    "Both sides are partitioned alike, as in Spark's sort-merge join.",
    'merge',
    'shuffles both sides, never broadcasts',
  ),
  MERGE: shuffled(
    "Both sides are sorted and merged, as in Spark's sort-merge join.",
    'merge',
    'sorts both sides, never broadcasts',
  ),
  HASH: shuffled(
    "One side is put in a hash table, as in Spark's shuffled hash join.",
    'shuffle_hash',
    'each partition must fit in memory',
  ),
  LOOP: (hint) => nestedLoop('The join runs as nested loops.', hint),
  FULLCROSS: (hint) => nestedLoop('Every partition meets every other.', hint),
  SERIAL: () =>
    advice(
      'The join runs on one node because it is small. Spark sees that as it runs, and merges small partitions.',
      DROP,
    ),
  INDEXLOOKUP: () =>
    advice(
      "Rows are looked up in a table's index. Spark has no indexes, and skips files by their statistics instead.",
      DROP,
    ),
  DISJOINT: () =>
    advice('It lets a later GROUP BY run on each side alone. Spark always aggregates each partition first.', UNNEEDED),
  ROWCOUNT: ({ value }) => {
    const reason = 'An estimate for the optimiser, not a limit. Spark measures real sizes as the job runs.';
    const isSmall = value !== undefined && Number(constantOf(value) ?? Infinity) <= SMALL_ROWSET;
    const hint: HintTranslation = {
      id: 'hint',
      label: 'Hint broadcast',
      summary: 'later joins copy this small rowset',
      strategy: 'broadcast',
    };
    return isSmall ? advice(reason, DROP, hint) : advice(reason, DROP);
  },
  SKEWFACTOR: () =>
    advice(
      'A few values of these columns hold most rows. Spark can split such partitions in a join, also where that costs a shuffle.',
      {
        id: 'setting',
        label: 'Always split skewed joins',
        summary: 'sets a session option',
        option: ['spark.sql.adaptive.forceOptimizeSkewedJoin', 'true'],
      },
      DROP,
    ),
  INDEX: ({ columns }) =>
    advice(
      'The index sorts each file, and the distribution spreads rows over files. Neither changes a row.',
      { id: 'sort', label: 'Sort each file', summary: 'filters on the index skip most of the table' },
      ...(columns.length > 0
        ? [
            {
              id: 'bucket',
              label: 'Bucket and sort',
              summary: 'joins on the keys need no shuffle; not in Delta',
            } as const,
          ]
        : []),
      { ...DROP, summary: 'the fastest to write' },
    ),
  STATISTICS: () =>
    advice(
      "They tell the optimiser how a column's values are spread. Spark's cost-based optimiser can use the same.",
      { id: 'analyze', label: 'ANALYZE TABLE', summary: 'reads the table once' },
      { ...DROP, summary: 'Spark measures real sizes as a job runs' },
    ),
  PARTITION: () =>
    advice(
      'The rows are spread over partitions by these columns.',
      { id: 'repartition', label: 'Repartition', summary: 'the same columns and count' },
      DROP,
    ),
};

const SETTINGS: Readonly<Record<string, HintAdvice | undefined>> = {
  filesetv2dot5: advice('It made file sets faster to expand, and changes no result.', UNNEEDED),
  asynccompilerstoreaccess: advice('It made file sets faster to expand, and changes no result.', UNNEEDED),
  inputfilegrouping: advice('It gave several small files to one node. Spark always does.', UNNEEDED),
  diagnostics: advice("It wrote user code's diagnostic stream. In Spark, use the executors' logs.", UNNEEDED),
  '@@diagnostics': advice("It wrote user code's diagnostic stream. In Spark, use the executors' logs.", UNNEEDED),
  gzipoutput: advice('It allowed compressed output. The job always compresses a path that ends in .gz.', UNNEEDED),
  enableparquetudos: advice('It allowed Parquet, which Spark always has.', UNNEEDED),
  datapartitionedoutput: advice('It allowed output split by column, which the job always allows.', UNNEEDED),
  enforcemaxtablefilereadthreshold: advice(
    'It limited how many table files a job read. Spark has no such limit.',
    UNNEEDED,
  ),
  enablerenamestatement: advice('It allowed RENAME TABLE, which Spark always has.', UNNEEDED),
  emptystringasnullwhenquoting: advice('It changes results: when on, an empty unquoted string field is null.', KEEP),
  usqllaxutf8validation: advice('It changes results: when on, malformed UTF-8 does not stop the job.', KEEP),
};

export function adviceFor(hint: Hint): HintAdvice {
  const own = <T>(table: Readonly<Record<string, T>>, key: string): T | undefined =>
    Object.hasOwn(table, key) ? table[key] : undefined;
  const known =
    hint.place === 'setting' ? own(SETTINGS, hint.name.toLowerCase()) : own(HINTS, hint.name.toUpperCase())?.(hint);
  return (
    known ?? {
      reason: 'It steered an optimiser that Spark does not have.',
      documented: hint.place !== 'setting',
      translations: [DROP],
    }
  );
}

export function chosenTranslation(hint: Hint, lowering: Lowering): HintTranslation | undefined {
  const { translations } = adviceFor(hint);
  const choice = lowering.choiceFor(hint);
  return choice === undefined ? translations[0] : translations.find(({ id }) => id === choice);
}

/** The strategy that each side of a join names. A broadcast wins, and an algorithm comes after the other hint. */
export function joinStrategy(hints: readonly Hint[], lowering: Lowering): { left?: string; right?: string } {
  const chosen = hints.flatMap((hint) => chosenTranslation(hint, lowering) ?? []).filter(({ side }) => side);
  const best = chosen.find(({ strategy }) => strategy === 'broadcast') ?? chosen.at(-1);
  return best?.side ? { [best.side]: best.strategy } : {};
}
