import { Draft } from './draft.js';
import { NONE } from './heading.js';
import type { PriceFile } from './price-file.js';
import { naming, option } from './refusal.js';
import { caseWarning, chooseSymbol, severalSymbols } from './symbol-names.js';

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
    this.offset = naming(file, () => table.offsets());
  }

  draft(wanted: string | undefined): Draft {
    const { plan, table, label } = this.file;
    const name = naming(this.file, () => this.resolve(wanted));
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
    const twins = name && caseWarning(this.names, name);
    if (twins) draft.warn(twins);
    if (name?.includes('\ufffd'))
      draft.warn(
        `the symbol has bytes that are not ${this.file.encoding ?? 'utf-8'}. Set ${option('encoding')}.`,
      );
    return draft;
  }

  private resolve(wanted: string | undefined): string | undefined {
    const { names } = this;
    if (wanted !== undefined) return chooseSymbol(names, wanted);
    if (names.length <= 1) return names[0];
    const { heading } = this.file.plan;
    const closes = [...this.file.plan.groups].every(
      ([name, lines]) => heading.names[lines.get('close')!] === name,
    );
    throw severalSymbols(
      names,
      this.inRows
        ? ` If the rows are all one series, set ${option('symbolcolumn')} to -1.`
        : closes
          ? ` If these are not symbols, name the close column with ${option('close')}, or set that to -1 for a feed with no prices.`
          : '',
    );
  }
}
