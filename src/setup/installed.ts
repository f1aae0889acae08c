import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** The folder of a package as a file (a path or a URL) would find it, whatever the package exports. */
export function installedFrom(file: string, name: string): string | undefined {
  return createRequire(file)
    .resolve.paths(name)
    ?.map((folder) => join(folder, name))
    .find((folder) => existsSync(join(folder, 'package.json')));
}
