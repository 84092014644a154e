import { groupBy } from './maps.js';
import type { Survey } from './survey.js';

export interface Usage {
  readonly name: string;
  /** For an operator: `extractor`, `reducer` and so on. */
  readonly kind?: string;
  readonly scripts: readonly string[];
}

/** Each list, with its title. */
export const INVENTORY = [
  ['operators', 'Operators and aggregators'],
  ['assemblies', 'Assemblies'],
  ['libraries', 'Libraries'],
  ['hints', 'Hints'],
] as const;

export type Inventory = Readonly<Record<(typeof INVENTORY)[number][0], readonly Usage[]>>;

/** Well-known libraries, by the names of their assemblies and operators. Projects register them under their own names. */
const LIBRARIES: Readonly<Record<string, RegExp>> = {
  'Json.NET': /newtonsoft/i,
  "Microsoft's sample formats (JSON, XML, Avro)": /Analytics\.Samples\.Formats/i,
  Avro: /avro/i,
  Parquet: /parquet/i,
  'Python extension': /\bExtPython\b|^Extension\.Python\./i,
  'R extension': /\bExtR\b|^Extension\.R\./i,
  'Cognitive extensions':
    /\b(?:Image(?:Common|Emotion|Tagging|Ocr)|FaceSdk|Text(?:Common|Sentiment|KeyPhrase))\b|^Cognition\./i,
  'SQL Server spatial types': /SqlSpatial|SqlServer\.Types/i,
  'Open XML': /DocumentFormat\.OpenXml/i,
  'System.Xml': /\bSystem\.Xml\b/i,
  'System.Drawing': /\bSystem\.Drawing\b/i,
};

export function takeInventory(surveys: readonly Survey[]): Inventory {
  const usages = (of: (survey: Survey) => readonly Omit<Usage, 'scripts'>[]): Usage[] => {
    const uses = surveys.flatMap((survey) => of(survey).map((used) => ({ used, script: survey.script })));
    return [...groupBy(uses, ({ used }) => `${used.kind} ${used.name}`).values()]
      .map((like) => ({ ...like[0].used, scripts: [...new Set(like.map(({ script }) => script))] }))
      .sort((a, b) => b.scripts.length - a.scripts.length);
  };
  const named = (names: readonly string[]): { name: string }[] => names.map((name) => ({ name }));
  return {
    operators: usages(({ footprint }) => footprint.operators),
    assemblies: usages(({ footprint }) => named(footprint.assemblies)),
    libraries: usages((survey) => named(librariesOf(survey))),
    hints: usages(({ hints }) => named(hints)),
  };
}

function librariesOf({ footprint: { assemblies, operators } }: Survey): string[] {
  const names = [...assemblies, ...operators.map(({ name }) => name)];
  return Object.entries(LIBRARIES).flatMap(([library, sign]) => (names.some((name) => sign.test(name)) ? library : []));
}
