import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';

/** Writes a file of dist with its source map, which holds the text of our own sources only. A package gets none. */
export function writeOutput(file, code, mapText) {
  const map = JSON.parse(mapText);
  map.sourcesContent = map.sources.map((path, i) =>
    path.includes('node_modules/') ? null : map.sourcesContent[i],
  );
  if (map.sourcesContent.every((text) => text === null)) return writeFileSync(file, code);
  writeFileSync(file, `${code}//# sourceMappingURL=${basename(file)}.map\n`);
  writeFileSync(`${file}.map`, JSON.stringify(map));
}
