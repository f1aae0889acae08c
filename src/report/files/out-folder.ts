import { join } from 'node:path';
import { mustBe } from '../../checks/values.js';
import { WholeFile } from '../../platform/whole-file.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { defaultBenchmarkOf } from '../comparison.js';
import { leverageLines, positionLines, returnLines, transactionLines } from './pyfolio-tables.js';
import { resultPieces } from './result-json.js';
import { equityLines, orderLines, tradeLines } from './run-tables.js';

const FILES: Record<string, (strategy: Strategy, benchmark: DataFeed) => Iterable<string>> = {
  'result.json': resultPieces,
  'trades.csv': tradeLines,
  'orders.csv': orderLines,
  'equity.csv': equityLines,
  'returns.csv': returnLines,
  'positions.csv': positionLines,
  'transactions.csv': transactionLines,
  'gross_lev.csv': leverageLines,
};

/** The paths that `writeOutFolder` writes. */
export function outFiles(folder: string): string[] {
  if (folder === '') throw mustBe('The folder to write', 'a path', folder);
  return Object.keys(FILES).map((name) => join(folder, name));
}

/** Writes the files of a run with one strategy. None replaces an earlier run's until all have been drafted. */
export function writeOutFolder(
  folder: string,
  strategy: Strategy,
  benchmark = defaultBenchmarkOf(strategy),
): void {
  const drafts: WholeFile[] = [];
  try {
    for (const [name, piecesOf] of Object.entries(FILES)) {
      const file = new WholeFile(join(folder, name));
      drafts.push(file);
      for (const piece of piecesOf(strategy, benchmark)) file.write(piece);
    }
    for (const file of drafts) file.commit();
  } catch (error) {
    for (const file of drafts) file.discard();
    throw error;
  }
}
