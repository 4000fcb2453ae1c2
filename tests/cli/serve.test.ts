import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { folder, node, ROOT, write } from './bin';

const bin = join(folder, 'dist/cli.js');
const servers = [];
let port;

/** Starts a server, and returns its port. */
async function start(...args) {
  const server = spawn(process.execPath, [bin, ...args]);
  servers.push(server);
  const [text] = await once(server.stdout, 'data');
  return Number(/http:\/\/127\.0\.0\.1:(\d+)\//.exec(text)[1]);
}

/** Unlike fetch, this sends the path as it is written. */
async function get(path, options = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, ...options }).end(), 'response');
  return { status: response.statusCode, body: (await response.toArray()).join(''), ...response.headers };
}

beforeAll(async () => {
  cpSync(join(ROOT, 'dist'), join(folder, 'dist'), { recursive: true, filter: (path) => !path.endsWith('page') });
  mkdirSync(join(folder, 'dist/page/assets'), { recursive: true });
  write('package.json', '{ "type": "module" }');
  write('dist/page/index.html', '<p>page');
  write('dist/page/assets/a b.js', '1');
  write('dist/page-private.txt', 'private');
  symlinkSync(join(folder, 'dist/page-private.txt'), join(folder, 'dist/page/link.txt'));
  port = await start('--port', '0');
});
afterAll(() => servers.forEach((server) => server.kill()));

test('serves the page afresh, and its assets for good', async () => {
  const page = await get('/?lesson=1');
  expect(page).toMatchObject({
    body: '<p>page',
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-cache',
  });
  expect(await get('/', { headers: { 'If-None-Match': page.etag } })).toMatchObject({ status: 304, body: '' });
  expect(await get('/assets/a%20b.js', { method: 'HEAD' })).toMatchObject({
    'content-length': '1',
    'content-type': 'text/javascript; charset=utf-8',
    'cache-control': expect.stringContaining('immutable'),
  });
});

test('serves nothing outside the page', async () => {
  for (const path of ['/../cli.js', '/..%2fcli.js', '/%2e%2e/page-private.txt', '/link.txt', '/assets', '/%', '/%00']) {
    expect((await get(path)).status, path).toBe(404);
  }
  expect((await get('/', { method: 'POST' })).status).toBe(405);
});

test('refuses a port that is taken, but finds a free one if none is asked for', async () => {
  expect(node(bin, '--port', String(port))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already in use'),
  });
  expect(await start()).not.toBe(await start());
});
