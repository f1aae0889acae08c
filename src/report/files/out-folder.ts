import { join } from 'node:path';
import { mustBe } from '../../checks/values.js';
import { WholeFile } from '../../platform/whole-file.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { jsonPieces } from '../json.js';
import { runResultOf } from '../run-result.js';
import { EQUITY_FILE } from './equity-file.js';
import { leverageLines, positionLines, returnLines, transactionLines } from './pyfolio-tables.js';
import { documentOf, RESULT_FILE } from './result-json.js';
import { equityLines, orderLines, tradeLines } from './run-tables.js';

const TABLES: Record<string, (strategy: Strategy, benchmark?: DataFeed) => Iterable<string>> = {
  'trades.csv': tradeLines,
  'orders.csv': orderLines,
  [EQUITY_FILE]: equityLines,
  'returns.csv': returnLines,
  'positions.csv': positionLines,
  'transactions.csv': transactionLines,
  'gross_lev.csv': leverageLines,
};

/** The paths that `writeOutFolder` writes. */
export function outFiles(folder: string): string[] {
  if (folder === '') throw mustBe('The folder to write', 'a path', folder);
  return [RESULT_FILE, ...Object.keys(TABLES)].map((name) => join(folder, name));
}

/** Writes the files of a run with one strategy. None replaces an earlier run's until all have been drafted. */
export function writeOutFolder(
  folder: string,
  strategy: Strategy,
  benchmark?: DataFeed,
  result = documentOf(runResultOf(strategy, benchmark)),
): void {
  const files: WholeFile[] = [];
  const draft = (name: string, ...parts: Iterable<string>[]): void => {
    const file = new WholeFile(join(folder, name));
    files.push(file);
    for (const pieces of parts) for (const piece of pieces) file.write(piece);
  };
  try {
    draft(RESULT_FILE, jsonPieces(result), '\n');
    for (const [name, linesOf] of Object.entries(TABLES)) draft(name, linesOf(strategy, benchmark));
    WholeFile.commitAll(files);
  } finally {
    for (const file of files) file.discard();
  }
}
