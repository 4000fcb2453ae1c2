import { createReadStream, existsSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { inputError } from '../engine/fault';
import { codeOf, reasonOf } from './system-errors';

const DEFAULT_PORT = 4173;
const PORTS_TO_TRY = 50;

const MIME_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
  '.woff': 'font/woff',
  '.ttf': 'font/ttf',
};

/** The file that a path names, if it lies within the root once every link is followed. */
async function locate(folder: string, path: string): Promise<{ file: string; size: number; tag: string } | undefined> {
  try {
    const root = await realpath(folder);
    const file = await realpath(join(root, decodeURIComponent(path), path.endsWith('/') ? 'index.html' : ''));
    if (!file.startsWith(root + sep)) return undefined;
    const status = await stat(file, { bigint: true });
    // npm gives every packed file the same date of modification, so the tag takes the date of installation.
    return status.isFile() ? { file, size: Number(status.size), tag: `"${status.size}-${status.ctimeNs}"` } : undefined;
  } catch {
    return undefined;
  }
}

async function respond(root: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  response.setHeader('X-Content-Type-Options', 'nosniff');
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    response.writeHead(405, { Allow: 'GET, HEAD', 'Content-Type': MIME_TYPES['.txt'] }).end('Method not allowed\n');
    return;
  }
  const [path] = (request.url ?? '/').split('?');
  const found = await locate(root, path);
  if (!found) {
    response.writeHead(404, { 'Content-Type': MIME_TYPES['.txt'] }).end('Not found\n');
    return;
  }
  // The names of assets change with their content.
  response.setHeader('Cache-Control', path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache');
  response.setHeader('ETag', found.tag);
  if (request.headers['if-none-match'] === found.tag) {
    response.writeHead(304).end();
    return;
  }
  const type = MIME_TYPES[extname(found.file)] ?? 'application/octet-stream';
  response.writeHead(200, { 'Content-Type': type, 'Content-Length': found.size });
  if (request.method === 'HEAD') response.end();
  else await pipeline(createReadStream(found.file), response);
}

function listen(root: string, host: string, port: number): Promise<Server> {
  const server = createServer((request, response) => {
    respond(root, request, response).catch(() => response.destroy());
  });
  return new Promise((resolve, reject) => server.on('error', reject).listen(port, host, () => resolve(server)));
}

/** Serves the files under `root`, and returns their address. With no port given, it takes the next that is free. */
export async function serve(root: string, host: string = '127.0.0.1', port?: number): Promise<string> {
  if (!existsSync(join(root, 'index.html'))) throw inputError('', 'The page is not built. Run "npm run build" first.');
  for (let candidate = port ?? DEFAULT_PORT; ; candidate++) {
    try {
      const address = (await listen(root, host, candidate)).address() as AddressInfo;
      return `http://${host.includes(':') ? `[${host}]` : host}:${address.port}/`;
    } catch (error) {
      if (codeOf(error) !== 'EADDRINUSE') {
        throw inputError('', `Cannot listen on ${host}, port ${candidate}: ${reasonOf(error)}.`);
      }
      if (port !== undefined || candidate >= DEFAULT_PORT + PORTS_TO_TRY) {
        throw inputError('', `Port ${candidate} is already in use. Choose another with --port, or any with --port 0.`);
      }
    }
  }
}
