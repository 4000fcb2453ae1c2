// Installs the last commit outside the checkout, from a git URL and from `npm pack`, and uses it: npm run check:install
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { launchChromium } from '../tests/browser/chromium.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PROGRAM = `
import { solve, type Scenario } from 'wg-playground';
const mesh = { family: 'hexagons', n: 2 };
const scenario: Scenario = { version: 1, mesh, problem: { exact: 'x - 2*y' }, method: { name: 'stabilized' } };
console.log(JSON.stringify(solve(scenario).errors));
`;

const { npm_execpath: npmPath } = process.env;
if (!npmPath) {
  console.error('Usage: npm run check:install [-- git | pack]');
  process.exit(2);
}
const run = (cwd, ...command) =>
  execFileSync(command[0], command.slice(1), { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const node = (cwd, ...args) => run(cwd, process.execPath, ...args);
const npm = (cwd, ...args) => node(cwd, npmPath, '--no-audit', '--no-fund', '--silent', ...args);

/** Each returns what to give to `npm install`. */
const SOURCES = {
  git: () => `git+${pathToFileURL(ROOT).href}#${run(ROOT, 'git', 'rev-parse', 'HEAD').trim()}`,
  pack(scratch) {
    const clone = join(scratch, 'clone');
    run(scratch, 'git', 'clone', '--quiet', ROOT, clone);
    npm(clone, 'ci', '--ignore-scripts');
    return join(clone, npm(clone, 'pack').trim().split('\n').at(-1));
  },
};

async function checkPage(project) {
  const server = spawn(process.execPath, ['node_modules/wg-playground/dist/cli.js', '--port', '0'], { cwd: project });
  let browser;
  try {
    const [greeting] = await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(greeting) ?? assert.fail(String(greeting));
    browser = await launchChromium();
    const page = await browser.newPage();
    const failures = [];
    page.on('response', (response) => response.status() >= 400 && failures.push(response.url()));
    await page.goto(address);
    await page.locator('.stage[data-status=solved]').waitFor({ state: 'attached' });
    await page.locator('.plot .point').first().waitFor();
    assert.deepEqual(failures, []);
  } finally {
    server.kill();
    await browser?.close();
  }
}

async function check(name, scratch) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  npm(project, 'install', SOURCES[name](scratch));

  const example = 'node_modules/wg-playground/examples/two-materials.json';
  const { errors } = JSON.parse(npm(project, 'exec', '--offline', '--', 'wg-playground', 'solve', example, '--json'));
  assert.ok(errors.l2 < 0.01, `The example has the error ${errors.l2}.`);

  writeFileSync(join(project, 'program.ts'), PROGRAM);
  node(project, join(ROOT, 'node_modules/typescript/bin/tsc'), 'program.ts', '--strict', '--module', 'nodenext');
  assert.ok(JSON.parse(node(project, 'program.js')).l2 < 1e-12, 'The library misses a linear solution.');

  await checkPage(project);
  console.log(`ok    ${name}: the command solves, the typed library solves, and the page is served and solves`);
}

const scratch = mkdtempSync(join(tmpdir(), 'wg-install-'));
try {
  const wanted = process.argv.slice(2);
  for (const name of wanted) assert.ok(Object.hasOwn(SOURCES, name), `The sources are git and pack, not ${name}.`);
  for (const name of wanted.length > 0 ? wanted : Object.keys(SOURCES)) await check(name, scratch);
} finally {
  rmSync(scratch, { recursive: true });
}
