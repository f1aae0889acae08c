import type { Draft } from './draft.js';
import type { ReadOptions } from './options.js';
import { option } from './refusal.js';
import { ADJUSTED, PRICES } from './value-columns.js';

const SUSPECT = 1e9;

/** Turns prices that are written in small units into whole ones, or warns that they may be. */
export function scalePrices(draft: Draft, { scale }: ReadOptions): void {
  const { columns } = draft;
  if (scale === undefined) {
    if (!columns.get('close')!.every((price) => price >= SUSPECT && Number.isInteger(price))) return;
    draft.warn(
      'the prices are whole numbers above a billion, so they may be scaled. ' +
        `Set ${option('scale')} to what they were multiplied by, such as 1e9, or to 1 if they are right.`,
    );
    return;
  }
  // Dividing by a whole number rounds as reading the decimal would. Multiplying by 0.0001 does not.
  const divisor = scale < 1 ? Number((1 / scale).toPrecision(15)) : scale;
  for (const name of [...PRICES, ADJUSTED, 'bid', 'ask']) {
    const column = columns.get(name);
    if (column)
      columns.set(
        name,
        column.map((price) => price / divisor),
      );
  }
}
