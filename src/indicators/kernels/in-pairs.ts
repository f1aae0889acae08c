// Has windows.wat work out a block of bars.
import { WasmModule } from '#platform/wasm';
import { PER_BLOCK } from '../../base/blocks.js';
import type { Kernel } from '../../lines/kernel.js';

type Call = (input: number, out: number, count: number, period: number, factor: number) => void;

/** One of the module's functions, with what it takes besides the bars. */
export interface WindowFormula {
  readonly name: 'weigh' | 'extreme';
  readonly period: number;
  readonly factor: number;
  readonly weights?: Float64Array;
}

/** Copying fewer bars in and out costs more than it saves. */
const FEWEST_BARS = 16;
const LONGEST_PERIOD = 256;
const SPARE = 4;

/** Places in the module's memory, counted in numbers. The weights come first. */
const INPUT = LONGEST_PERIOD;
const OUT = INPUT + LONGEST_PERIOD + PER_BLOCK + SPARE;

const MODULE = new WasmModule<Record<WindowFormula['name'], Call>>('windows');
let running: { calls: Record<WindowFormula['name'], Call>; cells: Float64Array } | undefined;

function start(): typeof running {
  const room = MODULE.withRoom(8 * (OUT + PER_BLOCK + SPARE));
  return room && { calls: room.exports, cells: new Float64Array(room.exports.memory.buffer) };
}

/** A kernel that leaves to its `twin` what the module cannot do: a few bars, a long period, or all where it cannot run. */
export function inPairs(
  { name, period, factor, weights }: WindowFormula,
  out: Float64Array,
  input: Float64Array,
  twin: Kernel,
): Kernel {
  if (period > LONGEST_PERIOD) return twin;
  return (from, to) => {
    const count = to - from;
    if (count < FEWEST_BARS || count > PER_BLOCK || !(running ??= start())) return twin(from, to);
    const { calls, cells } = running;
    if (weights) cells.set(weights);
    cells.set(input.subarray(from - period + 1, to), INPUT);
    calls[name](8 * INPUT, 8 * OUT, count, period, factor);
    out.set(cells.subarray(OUT, OUT + count), from);
  };
}
