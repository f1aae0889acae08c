import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { BacktestError } from '../base/errors.js';
import { realPathOf } from '../platform/destination.js';

const heldHere = new Set<string>();

/**
 * Keeps other sweeps on this machine away from a file, through one beside it that names this process. The lock of a
 * process that has gone is taken over. It gives the function that releases it.
 */
export function lockFile(path: string): () => void {
  const lock = `${realPathOf(path)}.lock`;
  const busy = (who: string, remedy = ''): BacktestError =>
    new BacktestError(
      `Another sweep (${who}) is writing to ${path}. Wait for it, or choose another file.${remedy}`,
    );
  if (heldHere.has(lock)) throw busy('of this program');
  const own = `${process.pid} ${hostname()}\n`;
  try {
    writeFileSync(lock, own, { flag: 'wx' });
  } catch (error) {
    // Where no file can be made, writing the results says so, or they go unlocked.
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') return () => {};
    const [, pid, host] = /^(\d+) (.*)\n$/.exec(readFileSync(lock, 'utf8')) ?? [];
    if (host === hostname() && +pid !== process.pid && isAlive(+pid))
      throw busy(`process ${pid}`, ` If that is no sweep, delete ${lock}.`);
    writeFileSync(lock, own);
  }
  heldHere.add(lock);
  return () => {
    heldHere.delete(lock);
    rmSync(lock, { force: true });
  };
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
