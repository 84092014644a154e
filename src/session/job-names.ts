import { posix } from 'node:path';

/** Leaves room for a folder's name and a number within the 255 bytes that file systems allow. */
const LONGEST_PART = 30;
const LONGEST_ASCII_PART = 100;

/**
 * A file name for the job of `script` that is not in `taken`. It is an importable module name, differs from the others
 * on a disk that ignores case, and by its `_job` cannot shadow one of Python's own modules.
 */
export function freeJobName(script: string, taken: ReadonlySet<string>): string {
  const { dir, name } = posix.parse(script);
  const [own, folder] = [snakeCase(name) || 'script', snakeCase(posix.basename(dir))];
  const qualified = folder ? `${folder}_${own}` : own;
  for (let attempt = 0; ; attempt++) {
    const stem = [own, qualified][attempt] ?? `${qualified}_${attempt}`;
    const file = `${/^\p{L}/u.test(stem) ? '' : 'script_'}${stem}_job.py`;
    if (!taken.has(file)) return file;
  }
}

function snakeCase(name: string): string {
  const words =
    name
      .normalize('NFKC')
      .replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1$3 $2$4')
      .toLowerCase()
      .match(/(?:(?!\p{Pc})\p{XID_Continue})+/gu) ?? [];
  const text = words.join('_');
  return [...text].slice(0, /^\w*$/.test(text) ? LONGEST_ASCII_PART : LONGEST_PART).join('');
}
