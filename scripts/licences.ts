// The licences of the bundled libraries and fonts ask that their notices go with every copy. Vite's own list leaves
// out the workers and the fonts.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const packages = new Set<string>();

/** For the page and for its workers, which are built first. */
export const notePackages: Plugin = {
  name: 'note-packages',
  generateBundle(_, bundle) {
    const sources = Object.values(bundle).flatMap((file) =>
      file.type === 'chunk' ? file.moduleIds : file.originalFileNames,
    );
    for (const source of sources) {
      const folder = /^\0?(.*node_modules\/(@[^/]+\/)?[^/]+)/.exec(source.replaceAll('\\', '/'))?.[1];
      if (folder) packages.add(resolve(folder));
    }
  },
};

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`==== ${name} ${version} (${license})`, ...texts].join('\n\n');
}

export const writeLicences: Plugin = {
  name: 'write-licences',
  generateBundle() {
    const notices = ['.', ...[...packages].sort()].map(noticeOf);
    this.emitFile({ type: 'asset', fileName: 'licences.txt', source: `${notices.join('\n\n')}\n` });
  },
};
