import { chmodSync, symlinkSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findScripts } from '../../src/source/find.js';
import { folderWith } from './folder.js';

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));

function find(folder: string, ...paths: string[]): string[] {
  return findScripts(paths.map((path) => join(folder, path))).map((path) =>
    relative(folder, path).replaceAll(sep, '/'),
  );
}

describe('findScripts', () => {
  it('sorts a folder, and leaves out build copies and other files', () => {
    const folder = folderWith(
      empty('10.usql', '2.USQL', '2.usql.cs', 'a/b c.usql', 'Bin/x.usql', 'a/obj/x.usql', 'node_modules/x.usql'),
    );
    expect(find(folder, '.')).toEqual(['2.USQL', '10.usql', 'a/b c.usql']);
  });

  it.skipIf(process.platform === 'win32')('goes on past a folder that cannot be listed, and names it', () => {
    const folder = folderWith(empty('a/x.usql', 'b/x.usql'));
    const [isRoot, unreadable] = [process.geteuid?.() === 0, [] as string[]];
    chmodSync(folder, 0o755);
    chmodSync(join(folder, 'a'), 0);
    // Root may list any folder.
    if (isRoot) process.seteuid?.('nobody');
    try {
      expect(findScripts([folder], (path) => unreadable.push(path))).toEqual([join(folder, 'b', 'x.usql')]);
      expect(unreadable).toEqual([join(folder, 'a')]);
      expect(() => findScripts([folder])).toThrow('permission is denied');
    } finally {
      if (isRoot) process.seteuid?.(0);
      chmodSync(join(folder, 'a'), 0o755);
    }
  });

  it('keeps the order given, and gives each script once', () => {
    const folder = folderWith(empty('a.usql', 'b.usql', 'c.txt'));
    expect(find(folder, 'c.txt', 'b.usql', '.')).toEqual(['c.txt', 'b.usql', 'a.usql']);
  });

  it('does not go round a loop of links, nor stop at a broken one', () => {
    const folder = folderWith(empty('a/b.usql'));
    symlinkSync(folder, join(folder, 'a', 'loop'), 'junction');
    symlinkSync(join(folder, 'gone'), join(folder, 'broken'), 'junction');
    expect(find(folder, '.')).toEqual(['a/b.usql']);
  });

  it('reads a project in its order, with Windows paths', () => {
    const project = `<Project><ItemGroup>
      <Script Include="z.usql" /><!-- <Script Include="old.usql" /> -->
      <ScriptCode Include="z.usql.cs" /><Script Include="sub\\R&amp;D %281%29.usql"></Script>
    </ItemGroup></Project>`;
    const folder = folderWith({ 'p.usqlproj': project, ...empty('z.usql', 'old.usql', 'Sub/R&D (1).usql') });
    expect(find(folder, 'p.usqlproj').map((path) => path.toLowerCase())).toEqual(['z.usql', 'sub/r&d (1).usql']);
  });

  it.each([
    ['missing', /^Cannot read .*missing: it does not exist\.$/],
    ['none', /^There are no \.usql scripts in .*none\.$/],
    ['p.usqlproj', /p\.usqlproj lists gone\.usql, which does not exist\.$/],
  ])('says what is wrong with %s', (path, message) => {
    const folder = folderWith({ 'none/a.txt': '', 'p.usqlproj': '<Script Include="gone.usql" />' });
    expect(() => find(folder, path)).toThrow(message);
  });
});
