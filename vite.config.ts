import react from '@vitejs/plugin-react';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { build } from 'rolldown';
import { defineConfig, type Plugin, type Rolldown } from 'vite';
import { notePackages, writeLicences } from './scripts/licences.ts';

// KaTeX and Plotly set styles inline; nothing may make script from text.
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
].join('; ');

/** In the build only, as the development server relies on inline script. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY }, injectTo: 'head-prepend' },
  ],
};

/** KaTeX offers each font in three formats, and every browser that can run the page reads the first. */
const woff2Only: Plugin = {
  name: 'woff2-only',
  enforce: 'pre',
  transform: (css, id) =>
    id.endsWith('katex.min.css') ? css.replace(/,url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, '') : null,
};

/** The picture has shaders of its own. Those of three.js's materials are a fifth of it, and no bundler can drop them. */
const withoutStockShaders: Plugin = {
  name: 'without-stock-shaders',
  apply: 'build',
  transform(code, id) {
    if (!id.endsWith('three.module.js')) return null;
    // Every program's preamble includes the one chunk that stays.
    const lean = code.replace(/^((?:var (?!colorspace_pars)\w+|const (?:vertex|fragment)\$?\w*) = )".*";$/gm, '$1"";');
    if (code.length - lean.length < 100_000) this.error('three.js no longer lists its shaders in the known way.');
    return lean;
  },
};

/** Once the page is built, writes the service worker beside it, with the list of all its files. */
const serviceWorker: Plugin = {
  name: 'service-worker',
  apply: 'build',
  async writeBundle({ dir = '' }, bundle) {
    const paths = readdirSync(dir, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .sort();
    const hash = paths.reduce((sum, path) => sum.update(readFileSync(path)), createHash('sha256'));
    const contents = {
      id: hash.digest('hex').slice(0, 16),
      entry: Object.values(bundle).find((file) => file.type === 'chunk' && file.isEntry)?.fileName,
      files: paths.map((path) => relative(dir, path).replaceAll(sep, '/')).filter((file) => file !== 'index.html'),
    };
    await build({
      input: resolve(this.environment.config.root, 'app/offline/service-worker.ts'),
      transform: { define: { BUILD: JSON.stringify(contents) } },
      output: { file: join(dir, 'service-worker.js'), format: 'iife', minify: true },
    });
  },
};

/**
 * WebKit runs a worker's entry file a second time, with empty state, for a chunk that imports it. So all that the
 * entry needs goes into a chunk of its own, which the lazy ones import instead.
 */
const workerCore: Rolldown.CodeSplittingGroup = {
  name: 'worker-core',
  tags: ['$initial'],
  test: (id) => !/workers[\\/]worker\.ts$/.test(id),
};

export default defineConfig({
  base: './',
  plugins: [react(), contentSecurityPolicy, woff2Only, withoutStockShaders, notePackages, writeLicences, serviceWorker],
  worker: {
    format: 'es',
    plugins: () => [notePackages],
    rolldownOptions: { output: { codeSplitting: { groups: [workerCore] } } },
  },
  build: {
    outDir: process.env.WG_PAGE ?? 'dist/page',
    emptyOutDir: true,
    // The oldest browsers. public/startup-check.js turns older ones away, and index.html and the manual name them.
    target: ['chrome112', 'edge112', 'firefox115', 'safari16.4', 'ios16.4'],
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1300,
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
