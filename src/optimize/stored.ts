import { BacktestError } from '../base/errors.js';
import { formatCount, plural } from '../base/text.js';
import { conclude } from './conclude.js';
import { readResults } from './file-format.js';
import type { Outcome } from './job.js';
import { warning } from './notice-groups.js';
import type { Outline, StoredSweep } from './outline.js';
import { resultsPath } from './results-file.js';
import { Tally } from './tally.js';
import { inferOutline } from './version-1.js';

/**
 * Reads a sweep's results file, or the folder that holds it, into the result that the sweep gave.
 * `sweepLines`, `sweepJson` and `renderSweep` show it. The file of an unfinished sweep gives its runs so far.
 */
export async function readStoredSweep(pathOrFolder: string): Promise<StoredSweep> {
  const path = resultsPath(pathOrFolder);
  const refuse = (reason: string): BacktestError => new BacktestError(`Cannot show ${path}: ${reason}.`);
  const runs: Outcome[] = [];
  let stored: Outline | undefined;
  const { walked } = await readResults(path, {
    refuse,
    begin: ({ sweep }) => {
      stored = sweep;
      return (outcome) => runs.push(outcome);
    },
  });
  const outline = stored ?? inferOutline(path, runs);
  const tally = new Tally(outline);
  for (const run of runs) tally.take(run);
  if (!tally.best) throw refuse('it has no run yet. Go on with its sweep with --resume');
  tally.requireSuccess();

  const lacks =
    tally.done < tally.total
      ? `it has ${formatCount(tally.done)} of ${plural(tally.total, 'run')}`
      : outline.windows > 0 && !walked && 'it lacks the test windows';
  const unfinished = lacks
    ? [warning('unfinished', `The sweep is unfinished: ${lacks}. Go on with it with --resume.`)]
    : [];
  return conclude({ ...outline, notices: [...unfinished, ...outline.notices] }, tally, walked);
}
