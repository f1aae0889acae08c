// The words that follow --data.
import { join } from 'node:path';
import { isPattern, statsOf } from '../feeds/containers/paths.js';

export const CODE = /\.[cm]?[jt]s$/i;
const PRICE_FILE = /\.(csv|tsv|txt|jsonl?|gz|zip|xlsx|parquet|feather|arrow)$/i;

export function splitName(text: string): { name?: string; path: string } {
  const [, name, path = text] = (!statsOf(text) && /^([^=/\\]+)=(.+)$/s.exec(text)) || [];
  return { name, path };
}

/** A shell makes `--data a.csv b.csv` of a pattern. Each file gets a flag of its own, and a strategy after them stays as it is. */
export function repeatData(args: readonly string[]): string[] {
  let listing = false;
  return args.flatMap((arg, i) => {
    const more = listing && isData(arg);
    listing = more || args[i - 1] === '--data' || arg.startsWith('--data=');
    return more ? ['--data', arg] : arg;
  });
}

function isData(arg: string): boolean {
  const { path } = splitName(arg);
  if (arg.startsWith('-') || CODE.test(path)) return false;
  // `bt compare` also takes strategies with params, and the folders that --out wrote.
  if (/:\w+=/.test(arg) || statsOf(join(arg, 'result.json'))) return false;
  // A bare word is the name of a strategy, unless a file has it.
  return (
    PRICE_FILE.test(path) ||
    isPattern(path) ||
    (/[./\\]/.test(path) ? statsOf(path) !== undefined : !!statsOf(path)?.isFile())
  );
}
