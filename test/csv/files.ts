import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isIntraday } from '../../src/time/timeframe.js';
import { Zone } from '../../src/time/zone.js';
import { CSVData, type CSVOptions } from '../../src/feeds/csv/index.js';

export type Options = Omit<CSVOptions, 'dataname'>;

export interface Row {
  datetime: string;
  open: number;
  high: number;
  low: number;
  close: number;
  volume: number;
}

let folder: string | undefined;
let written = 0;

afterAll(() => folder && rmSync(folder, { recursive: true }));

/** The path of a new file with this content. */
export function fileWith(content: string | Uint8Array, name = `${written++}.csv`): string {
  const path = join((folder ??= mkdtempSync(join(tmpdir(), 'csv-'))), name);
  writeFileSync(path, content);
  return path;
}

export function feedOf(content: string | Uint8Array, options: Options = {}): CSVData {
  return new CSVData({ dataname: fileWith(content), ...options });
}

export function rowsOf(feed: CSVData): Row[] {
  const { bars, session, timeframe } = feed.load();
  const { open, high, low, close, volume } = bars.columns;
  return Array.from(bars.time, (time, i) => ({
    datetime: Zone.named(session.tz).format(time, isIntraday(timeframe)),
    open: open[i],
    high: high[i],
    low: low[i],
    close: close[i],
    volume: volume[i],
  }));
}

export function refusalOf(feed: CSVData): Error {
  try {
    feed.load();
  } catch (error) {
    return error as Error;
  }
  throw new Error(`The file was read: ${JSON.stringify(rowsOf(feed).slice(0, 2))}`);
}
