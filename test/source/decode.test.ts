import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { decode, readSource } from '../../src/source/decode.js';
import { InputError } from '../../src/source/errors.js';
import { folderWith } from './folder.js';

const TEXT = 'USE [é€名];\n';

describe('decode', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16 LE', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16 LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(TEXT, 'utf16le').swap16()],
    ['UTF-16 BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ])('reads %s', (_, bytes) => {
    expect(decode(bytes)).toBe(TEXT);
  });

  it('falls back on Windows-1252', () => {
    expect(decode(Uint8Array.of(0x80, 0x93, 0xe9, 0x9f))).toBe('€“éŸ');
  });

  it('ends every line with a line feed', () => {
    expect(decode(Buffer.from('a\r\nb\rc\n'))).toBe('a\nb\nc\n');
  });

  it('takes an empty file, and a control character in a literal', () => {
    expect(decode(new Uint8Array())).toBe('');
    expect(decode(Buffer.from("'\x01'"))).toBe("'\x01'");
  });
});

describe('readSource', () => {
  it('gives lines and columns', () => {
    const source = readSource(join(folderWith({ 'a.usql': 'a\r\nbc' }), 'a.usql'));
    expect(source.position(3)).toEqual({ line: 2, column: 2 });
  });

  it.each([
    ['missing.usql', 'it does not exist'],
    ['folder', 'it is not a file'],
    ['binary.usql', 'it holds binary data, not text'],
    ['huge.usql', 'it is larger than the 32 MB that a script may have'],
  ])('refuses %s', (name, reason) => {
    const binary = Uint8Array.from({ length: 512 }, (_, at) => at % 256);
    const folder = folderWith({ 'folder/a': '', 'binary.usql': binary, 'huge.usql': '' });
    truncateSync(join(folder, 'huge.usql'), 33 * 2 ** 20);
    const path = join(folder, name);
    expect(() => readSource(path)).toThrow(new InputError(`Cannot read ${path}: ${reason}.`).message);
    expect(() => readSource(path)).toThrow(InputError);
  });
});
