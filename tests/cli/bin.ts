import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/cli.js');
export const SCENARIO = {
  version: 1,
  mesh: { family: 'triangles', n: 8 },
  problem: { exact: 'sin(pi*x)*sin(pi*y)' },
  method: { name: 'stabilizer-free', k: 2, j: 3 },
};

export const folder = mkdtempSync(join(tmpdir(), 'wg-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function write(name, content) {
  writeFileSync(join(folder, name), content);
  return name;
}

let count = 0;
export function scenario(change = {}) {
  return write(`scenario-${count++}.json`, JSON.stringify({ ...SCENARIO, ...change }));
}

export function node(...args) {
  return spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', timeout: 60_000 });
}

export function output(...args) {
  const { status, stdout, stderr } = node(BIN, ...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

export function expectRefusal(args, message) {
  const { status, stdout, stderr } = node(BIN, ...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
}
