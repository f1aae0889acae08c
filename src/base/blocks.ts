export const PER_BLOCK = 512;

/**
 * Has `work` go through a long range a block at a time. A loop that is compiled while it runs keeps its numbers boxed.
 * One that is called again and again does not.
 */
export function inBlocks(from: number, to: number, work: (from: number, to: number) => void): void {
  for (let start = from; start < to; start += PER_BLOCK) work(start, Math.min(to, start + PER_BLOCK));
}
