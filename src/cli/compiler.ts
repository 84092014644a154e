import { loadConverter } from '../proposals/converter.js';
import type { Convert } from '../session/script.js';

export { printPathRules } from '../emit/path-rules.js';

/** The one door from the commands to the compiler. */
export async function loadCompiler(scripts: readonly string[] = []): Promise<Convert> {
  const converter = await loadConverter(scripts);
  return (source, settings) => converter.convert(source, settings);
}
