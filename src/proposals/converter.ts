import { bindScript } from '../bind/script.js';
import type { Source } from '../source/source.js';
import { loadParser } from '../syntax/parse.js';
import { ScriptConversion } from './conversion.js';
import type { Conversion, Settings } from './model.js';

export interface Converter {
  convert(source: Source, settings: Settings): Conversion;
}

/** `scripts` are the paths of the project's scripts, which may define what one of them uses. */
export async function loadConverter(_scripts: readonly string[] = []): Promise<Converter> {
  const parser = await loadParser();
  return {
    convert(source, settings) {
      const { statements, comments } = parser.parse(source);
      return new ScriptConversion(source, bindScript(source, statements), comments, settings);
    },
  };
}
