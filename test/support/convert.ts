import { join } from 'node:path';
import { loadConverter } from '../../src/proposals/converter.js';
import {
  type Choice,
  type Choices,
  type Conversion,
  DEFAULT_SETTINGS,
  type Section,
  type Settings,
} from '../../src/proposals/model.js';
import { readSource } from '../../src/source/decode.js';
import { findScripts } from '../../src/source/find.js';
import { Source } from '../../src/source/source.js';
import { folderWith } from '../source/folder.js';

const converter = await loadConverter();

export const convert = (script: string, settings: Partial<Settings> = {}): Conversion =>
  converter.convert(new Source('script.usql', script), { ...DEFAULT_SETTINGS, ...settings });

/** Converts any one script of a folder that holds these files. */
export async function convertProject(files: Readonly<Record<string, string>>) {
  const folder = folderWith(files);
  const project = await loadConverter(findScripts([folder]));
  return (script: string, settings: Partial<Settings> = {}): Conversion =>
    project.convert(readSource(join(folder, script)), { ...DEFAULT_SETTINGS, ...settings });
}

/** The last section with that title. */
export function sectionOf({ sections }: Conversion, title: string): Section {
  const section = sections.findLast((candidate) => candidate.title === title);
  if (!section) throw new Error(`No section ${title} among ${sections.map((other) => other.title).join(', ')}`);
  return section;
}

/** Choices by the titles of their sections. */
export const choosing = (conversion: Conversion, byTitle: Readonly<Record<string, Choice>>): Choices =>
  new Map(Object.entries(byTitle).map(([title, choice]) => [sectionOf(conversion, title).id, choice]));
