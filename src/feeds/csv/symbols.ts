import { show } from '../../base/errors.js';
import { Draft } from './draft.js';
import { NONE } from './heading.js';
import type { PriceFile } from './price-file.js';
import { listed, naming, option, Refusal } from './refusal.js';

/** Hands out a file's rows by symbol, whether symbols stand side by side or are named in a column. */
export class Symbols {
  /** Empty if the file names none. */
  readonly names: readonly string[];
  private readonly offset: number | Float64Array | undefined;
  private readonly inRows: boolean;
  private rowsByIndex: number[][] | undefined;

  constructor(readonly file: PriceFile) {
    const { plan, table } = file;
    this.inRows = plan.symbol !== NONE && plan.groups.size === 1;
    this.names = [...(this.inRows ? table.symbols : plan.groups).keys()].filter(
      (name, _, all) => name || all.length > 1,
    );
    this.offset = table.offsets();
  }

  draft(wanted: string | undefined): Draft {
    const { plan, table, label } = this.file;
    const name = naming(label, () => this.resolve(wanted));
    const lines = this.inRows || !name ? [...plan.groups.values()][0] : plan.groups.get(name)!;
    const draft = new Draft(
      this.file,
      new Map(lines),
      this.offset,
      this.names.length > 1 ? `${label} (${name})` : label,
    );
    if (this.inRows && this.names.length > 1) {
      if (!this.rowsByIndex) {
        const rows: number[][] = (this.rowsByIndex = this.names.map(() => []));
        table.values[plan.symbol]!.subarray(0, table.count).forEach((index, row) => rows[index].push(row));
      }
      draft.keep(Uint32Array.from(this.rowsByIndex[table.symbols.get(name!)!]));
    }
    return draft;
  }

  private resolve(wanted: string | undefined): string | undefined {
    const { names } = this;
    if (wanted === undefined) {
      if (names.length <= 1) return names[0];
      throw new Refusal(
        `there are several symbols: ${listed(names)}. Choose one with ${option('symbol')}, ` +
          'or load each as a feed with CSVData.all_symbols() (--all-symbols).' +
          (this.inRows ? ` If the rows are all one series, set ${option('symbolcolumn')} to -1.` : ''),
      );
    }
    const found = names.includes(wanted)
      ? wanted
      : names.find((name) => name.toLowerCase() === wanted.toLowerCase());
    if (found !== undefined) return found;
    throw new Refusal(
      names.length > 0
        ? `there is no symbol ${show(wanted)}. The file has ${listed(names)}.`
        : `no column names symbols, so ${show(wanted)} cannot be chosen. Leave out ${option('symbol')}, or set ${option('symbolcolumn')}.`,
    );
  }
}
