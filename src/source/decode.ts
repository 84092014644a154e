import { readFileSync, statSync } from 'node:fs';
import { InputError, reading } from './errors.js';
import { Source } from './source.js';

/** Far above any script that people write, and low enough that a data file given by mistake is refused at once. */
const MAX_MEGABYTES = 32;

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

const BYTE_ORDER_MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Where Windows-1252 differs from Latin-1, from 0x80 up. Some Node releases decode the two alike. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Reads a script or another text file of a project. Throws `InputError`. */
export function readSource(path: string): Source {
  const stats = reading(path, () => statSync(path));
  if (!stats.isFile()) throw new InputError(`Cannot read ${path}: it is not a file.`);
  if (stats.size > MAX_MEGABYTES * 2 ** 20) {
    throw new InputError(`Cannot read ${path}: it is larger than the ${MAX_MEGABYTES} MB that a script may have.`);
  }
  const bytes = reading(path, () => readFileSync(path));
  return new Source(path, decode(bytes, path));
}

/** Text with no byte order mark and with line feeds only. Throws `InputError`, naming `name`, on binary data. */
export function decode(bytes: Uint8Array, name = 'the script'): string {
  const text = decodeCharacters(bytes);
  if (looksBinary(text)) throw new InputError(`Cannot read ${name}: it holds binary data, not text.`);
  return text.replace(/\r\n?/g, '\n');
}

function decodeCharacters(bytes: Uint8Array): string {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  const encoding = marked?.[0] ?? unmarkedUtf16(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Buffer.from(bytes)
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
  }
}

/** Much of any script is ASCII, which in UTF-16 leaves a zero in the same half of each pair of bytes. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  let [even, odd] = [0, 0];
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    if (bytes[at] === 0) even++;
    if (bytes[at + 1] === 0) odd++;
  }
  if (Math.max(even, odd) <= bytes.length / 10) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** A few control characters can be delimiters pasted into a literal; a zero, or many of them, cannot. */
function looksBinary(text: string): boolean {
  const controls = text.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  return text.includes('\0') || controls > Math.max(8, text.length / 20);
}
