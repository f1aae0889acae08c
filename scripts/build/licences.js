import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Writes the licence of every package that went into the bundles. `inputs` are the paths that esbuild read. */
export function writeLicences(file, inputs) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notices = [...new Set(folders)].map(noticeOf).sort();
  writeFileSync(file, ['The files of this folder hold code of these packages.\n', ...notices].join('\n\n'));
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((each) => /^(licen[cs]e|notice)/i.test(each));
  const texts = files.map((each) => readFileSync(join(folder, each), 'utf8').trim());
  if (texts.length === 0) {
    if (license !== 'MIT') throw new Error(`${name} is bundled, but has no licence file to ship.`);
    // fancy-canvas names its licence and its author, and ships no text.
    const terms = /^Permission is hereby granted.*/ms.exec(readFileSync('LICENSE', 'utf8'))[0].trim();
    texts.push(`Copyright (c) the authors of ${name} (${author?.name ?? author})\n\n${terms}`);
  }
  return `${'='.repeat(80)}\n${name} ${version} (${license})\n\n${texts.join('\n\n')}\n`;
}
