// Fewer points from many. Each function gives one number per group, or NaN for a group without a value.

/** Where each group starts, and then where the last ends. */
export type Edges = readonly number[];

export type Thinner = (values: ArrayLike<number>, edges: Edges) => number[];

/** Groups of `size` from `from` up to but not including `to`. The last may be smaller. */
export function evenEdges(from: number, to: number, size: number): number[] {
  const count = Math.ceil((to - from) / size);
  return Array.from({ length: count + 1 }, (_, group) => Math.min(to, from + group * size));
}

function thinner(combine: (kept: number, next: number) => number): Thinner {
  return (values, edges) =>
    edges.slice(1).map((end, group) => {
      let kept = NaN;
      for (let i = edges[group]; i < end; i++) {
        if (Number.isFinite(values[i])) kept = Number.isNaN(kept) ? values[i] : combine(kept, values[i]);
      }
      return kept;
    });
}

export const firstOf: Thinner = (...args) => thinner((kept) => kept)(...args);
export const lastOf: Thinner = (...args) => thinner((_, next) => next)(...args);
export const highestOf: Thinner = (...args) => thinner(Math.max)(...args);
export const lowestOf: Thinner = (...args) => thinner(Math.min)(...args);
export const sumOf: Thinner = (...args) => thinner((kept, next) => kept + next)(...args);

/** The value farthest from the mean of all, so that a spike or a lone signal is not lost. */
export const extremeOf: Thinner = (values, edges) => {
  let [sum, count] = [0, 0];
  for (let i = edges[0]; i < edges[edges.length - 1]; i++) {
    if (!Number.isFinite(values[i])) continue;
    sum += values[i];
    count += 1;
  }
  const mean = sum / count;
  return thinner((kept, next) => (Math.abs(next - mean) >= Math.abs(kept - mean) ? next : kept))(
    values,
    edges,
  );
};
