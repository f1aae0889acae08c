// A search that models the score over the params, and tries next where the model promises most.
import { GaussianProcess, type Kernel } from '../statistics/gaussian-process.js';
import { normalQuantile } from '../statistics/normal.js';
import { type Random, randomIndex, seededRandom, shuffle } from '../statistics/random.js';
import type { Params } from './job.js';
import { paramsAt, type Picks } from './search.js';
import type { Axes } from './values.js';

const T = { first: 8, round: 4, noise: 0.1, reach: 0.3, beta: 1, k: 1, y: 1, ard: 1, lie: 0 };
export function guidedSearch(
  axes: Axes,
  drawn: readonly Picks[],
  seed: number,
  allows: (params: Params) => boolean = () => true,
): (scores: Float64Array) => Params[] {
  const lists = Object.values(axes);
  const random = seededRandom(seed);
  const tried: Picks[] = [];
  const seen = new Set<string>();
  const ordered = lists.map((list) => list.every((v) => typeof v === 'number'));
  const kernelOf =
    (reach: number[]): Kernel<Picks> =>
    (a, b) => {
      let s = 0;
      for (let i = 0; i < a.length; i++) s += ((a[i] - b[i]) / lists[i].length / reach[i]) ** 2;
      const r = Math.sqrt(3 * s);
      return T.k === 0 ? Math.exp(-Math.sqrt(s)) : (1 + r) * Math.exp(-r);
    };
  const add = (p: Picks) => {
    tried.push(p);
    seen.add(p.join());
  };
  return (scores) => {
    if (tried.length === 0) drawn.slice(0, T.first).forEach(add);
    else {
      const order = [...scores.keys()].sort(
        (a, b) => (isNaN(scores[b]) ? -1e300 : scores[b]) - (isNaN(scores[a]) ? -1e300 : scores[a]),
      );
      const n = order.length;
      const fit = (reach: number[]) => {
        const gp = new GaussianProcess(kernelOf(reach), T.noise);
        order.forEach((i, r) =>
          gp.observe(tried[i], T.y === 0 ? normalQuantile(1 - (r + 0.5) / n) : -Math.log((r + 0.5) / n) - 1),
        );
        return gp;
      };
      let reach = lists.map(() => T.reach);
      let gp = fit(reach);
      if (T.ard)
        for (let i = 0; i < lists.length; i++) {
          const base = reach;
          for (const f of [0.5, 2]) {
            const r = base.with(i, base[i] * f);
            const g = fit(r);
            if (g.logLikelihood > gp.logLikelihood + 0.25) [gp, reach] = [g, r];
          }
        }
      const cands: Picks[] = [];
      for (let c = 0; c < 300; c++) {
        const from = tried[order[randomIndex(random, Math.min(n, 3))]];
        const w = 0.3 * random();
        cands.push(
          c % 2
            ? lists.map((l) => randomIndex(random, l.length))
            : lists.map((l, i) =>
                Math.max(0, Math.min(l.length - 1, from[i] + Math.round((2 * random() - 1) * w * l.length))),
              ),
        );
      }
      for (let k = 0; k < Math.max(T.round, n >> 3); k++) {
        let best,
          bv = -Infinity,
          bm = 0;
        for (const c of cands) {
          if (seen.has(c.join())) continue;
          const { mean, deviation } = gp.predict(c);
          const v = mean + T.beta * deviation;
          if (v > bv) [best, bv, bm] = [c, v, mean];
        }
        add(best!);
        gp.observe(best!, bm - T.lie);
      }
    }
    return tried.map((p) => paramsAt(axes, p));
  };
}
