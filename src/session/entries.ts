/**
 * The migration log's format, which docs/migration-log.md promises to users. It has its own types, so that no change
 * to the compiler's model can alter it by accident. Readers ignore unknown fields; anything else raises the version.
 */
import * as v from 'valibot';

export const LOG_VERSION = 1;

/** Every file that the log names lies inside the session's folder, whoever wrote the log. */
const ownFile = v.pipe(v.string(), v.regex(/^(?:[^./\\:][^/\\:]*\/)*[^./\\:][^/\\:]*$/));

const sectionFields = {
  script: v.string(),
  section: v.string(),
  title: v.string(),
  /** The entry holds for every script that has this section, and `script` only says where it was made. */
  shared: v.optional(v.boolean()),
};

const listOf = <Item extends v.GenericSchema>(item: Item) => v.optional(v.pipe(v.array(item), v.readonly()));

const event = v.variant('type', [
  v.object({
    type: v.literal('script'),
    script: v.string(),
    job: v.pipe(v.string(), v.regex(/^\p{ID_Continue}+_job\.py$/u)),
  }),
  v.object({
    type: v.literal('settings'),
    style: v.optional(v.picklist(['dsl', 'sql'])),
    guards: v.optional(v.boolean()),
    pathRules: listOf(v.object({ from: v.string(), to: v.string() })),
    tableNames: v.optional(v.string()),
    tableFormat: v.optional(v.string()),
    assemblies: listOf(v.string()),
    definitions: listOf(v.string()),
  }),
  v.object({
    type: v.literal('table'),
    ...sectionFields,
    table: v.string(),
    columns: v.optional(v.string()),
    definition: v.optional(v.string()),
  }),
  v.object({
    type: v.literal('decision'),
    ...sectionFields,
    choice: v.string(),
    code: v.optional(v.string()),
    /** Set if the section was accepted along with others, and was not itself on the screen. */
    bulk: v.optional(v.picklist(['alike', 'exact'])),
    /** These two only serve to find the section that takes this one's place after an edit. */
    line: v.optional(v.number()),
    digest: v.optional(v.string()),
  }),
  v.object({ type: v.literal('draft'), ...sectionFields, code: v.string(), problem: v.string() }),
  v.object({ type: v.literal('retire'), ...sectionFields }),
  v.object({ type: v.literal('note'), ...sectionFields, text: v.string() }),
  v.object({ type: v.literal('undo'), target: v.string() }),
  v.object({ type: v.literal('file'), file: ownFile, sha256: v.string() }),
]);

const stamp = v.object({
  v: v.literal(LOG_VERSION),
  /** One more than the highest in the log. It orders merged logs without trusting anyone's clock. */
  seq: v.pipe(v.number(), v.safeInteger()),
  /** Shared by the entries of one action, which are undone together. */
  step: v.string(),
  at: v.string(),
  by: v.picklist(['person', 'default']),
  author: v.optional(v.string()),
});

export type LogEvent = v.InferOutput<typeof event>;
export type Stamp = v.InferOutput<typeof stamp>;
export type Entry = Stamp & LogEvent;
export type EntryOf<Type extends Entry['type']> = Extract<Entry, { type: Type }>;

export function isEntry(value: unknown): value is Entry {
  return v.is(stamp, value) && v.is(event, value);
}

export function isFromNewerVersion(value: unknown): boolean {
  return v.is(v.object({ v: v.pipe(v.number(), v.gtValue(LOG_VERSION)) }), value);
}
