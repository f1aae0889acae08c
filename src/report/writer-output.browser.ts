import { BacktestError } from '../base/errors.js';
import type { TextOutput } from './text-output.js';

export function outputFor(out: string | object | null): TextOutput | undefined {
  if (typeof out === 'object' && out !== null) return undefined;
  throw new BacktestError(
    'A browser has no files and no standard output. Give WriterFile an out with a write() method.',
  );
}
