import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BT, scratchFolder } from '../support.js';

/** Gives each test an empty folder, with ways to write files there and to run `bt` there. */
export function userFolder() {
  const folder = scratchFolder();
  const bt = (args: string[], env = {}, below = '') =>
    spawnSync(process.execPath, [BT, ...args], {
      cwd: join(folder(), below),
      encoding: 'utf8',
      env: { ...process.env, ...env },
    });
  return {
    folder,
    bt,
    json(...args: string[]) {
      const { status, stdout, stderr } = bt([...args, '--json']);
      if (status !== 0) throw new Error(stderr);
      return JSON.parse(stdout);
    },
    write(name: string, text: string) {
      mkdirSync(dirname(join(folder(), name)), { recursive: true });
      writeFileSync(join(folder(), name), text);
    },
  };
}
