import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { findPythons } from '../../src/spark/locate.js';

/** The strings and the comments of each program, as Python itself reads them. */
export function readByPython(programs: readonly string[]): { strings: string[]; comments: string[] }[] {
  const reader = `import ast, io, json, sys, tokenize
def read(code):
    compile(code, "job", "exec")
    tokens = tokenize.generate_tokens(io.StringIO(code).readline)
    return {"strings": [n.value for n in ast.walk(ast.parse(code)) if isinstance(n, ast.Constant) and isinstance(n.value, str)],
            "comments": [t.string for t in tokens if t.type == tokenize.COMMENT]}
print(json.dumps([read(code) for code in json.load(sys.stdin.buffer)]))`;
  const { stdout, stderr } = spawnSync(findPythons()[0].executable, ['-c', reader], {
    input: JSON.stringify(programs),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  expect(stderr).toBe('');
  return JSON.parse(stdout) as { strings: string[]; comments: string[] }[];
}
