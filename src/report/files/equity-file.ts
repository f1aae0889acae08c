import { readFileSync } from 'node:fs';
import type { Curve } from '../../analyzers/figures/equity.js';
import { BacktestError } from '../../base/errors.js';
import { readTime } from '../../time/time-input.js';

export const EQUITY_FILE = 'equity.csv';

/** A curve with the wall time of each value. */
export interface TimedCurve extends Curve {
  readonly wall: Float64Array;
  readonly intraday: boolean;
}

/** The curves in a stored equity.csv, which holds only times and numbers. */
export function readEquity(file: string, start: number): { own: TimedCurve; held: TimedCurve } {
  const [header, ...lines] = readFileSync(file, 'utf8').trimEnd().split(/\r?\n/);
  const columns = ['datetime', 'equity', 'benchmark'].map((name) => header.split(',').indexOf(name));
  if (columns.includes(-1) || lines.length === 0)
    throw new BacktestError(`${file} is not as "bt run --out" writes it. Do that run again.`);
  const [wall, own, held] = columns.map(() => new Float64Array(lines.length));
  let intraday = false;
  lines.forEach((line, step) => {
    const cells = line.split(',');
    const time = readTime(`The time on line ${step + 2} of ${file}`, cells[columns[0]]);
    intraday ||= !time.dateOnly;
    wall[step] = time.wall;
    own[step] = parseFloat(cells[columns[1]]);
    held[step] = parseFloat(cells[columns[2]]);
  });
  return { own: { start, values: own, wall, intraday }, held: { start, values: held, wall, intraday } };
}
