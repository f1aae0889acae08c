// A search that models the score over the params, and goes on where the model's upper bound is highest.
import { type Random, randomIndex, seededRandom, shuffle } from '../statistics/random.js';
import type { Params } from './job.js';
import { fitScores, type Scales, usualKernel } from './score-model.js';
import { choosePicks, paramsAt, type Picks, type Search } from './search.js';
import type { Axes } from './values.js';

/** The runs of the first round, which is spread out, and the fewest of a later one. Rounds grow by an eighth. */
const [FIRST_ROUND, SMALLEST_ROUND] = [8, 2];
/** Each run of the first round is the one of so many random ones that is farthest from the others. */
const SPREAD = 10;
/** A model costs the cube of its runs. It has the best half of these, and a sample of the rest. */
const MOST_MODELLED = 64;
/** Half of the candidates are near one of the best few runs: within this share of each range. */
const [CANDIDATES, BEST_FEW, NEAR] = [120, 3, 0.3];
/** The upper bound is this many deviations above the expected score. */
const OPTIMISM = 2.25;

/** What all guided searches of one sweep start from. */
export interface Terrain extends Search {
  /** With numbers in rising order. */
  readonly axes: Axes;
  /** As many allowed combinations as may be run, in random order. */
  readonly drawn: readonly Picks[];
}

export function terrainOf(given: Axes, search: Search): Terrain {
  const inOrder = (values: readonly unknown[]): readonly unknown[] =>
    areNumbers(values) ? values.toSorted((a, b) => a - b) : values;
  const axes = Object.fromEntries(Object.entries(given).map(([name, values]) => [name, inOrder(values)]));
  return { ...search, axes, drawn: choosePicks(axes, search) };
}

function areNumbers(values: readonly unknown[]): values is number[] {
  return values.every((value) => typeof value === 'number');
}

export class GuidedSearch {
  private readonly scales: Scales;
  private readonly random: Random;
  private readonly tried: Picks[] = [];
  private readonly seen = new Set<string>();
  private nextDrawn = 0;

  constructor(private readonly terrain: Terrain) {
    this.scales = Object.values(terrain.axes).map((values) => ({
      length: values.length,
      ordered: areNumbers(values),
    }));
    // The streams from 0 up are the verdict's.
    this.random = seededRandom(terrain.seed ?? 1, -1);
  }

  /** Takes the scores of the combinations so far, where higher is better. It gives them again, with a round more. */
  extend(scores: Float64Array): Params[] {
    const { tried, terrain } = this;
    const round = tried.length === 0 ? FIRST_ROUND : Math.max(SMALLEST_ROUND, tried.length >> 3);
    const end = Math.min(terrain.drawn.length, tried.length + round);
    if (scores.every(Number.isNaN)) while (tried.length < end) this.add(this.farAway());
    else this.guide(scores, end);
    return tried.map((picks) => paramsAt(terrain.axes, picks));
  }

  private guide(scores: Float64Array, end: number): void {
    const { tried } = this;
    const rating = (run: number): number => (Number.isNaN(scores[run]) ? -Infinity : scores[run]);
    const order = [...scores.keys()].sort((a, b) => rating(b) - rating(a) || a - b);
    const half = MOST_MODELLED / 2;
    const modelled = [...order.slice(0, half), ...shuffle(order.slice(half), this.random).slice(0, half)];
    const points = modelled.map((run) => tried[run]);
    const newModel = fitScores(
      this.scales,
      points,
      modelled.map((run) => scores[run]),
    );
    let [model, candidates] = [newModel(), [] as Picks[]];
    for (let chosen = 0; tried.length < end; chosen++) {
      if (chosen > 0 && chosen % half === 0) model = newModel();
      if (chosen % SMALLEST_ROUND === 0) candidates = this.candidates(points.slice(0, BEST_FEW));
      const picks = this.highest(candidates, (each) => {
        const { mean, deviation } = model.predict(each);
        return mean + OPTIMISM * deviation;
      });
      this.add(picks);
      // Taking the expected score as seen sends the round's next run elsewhere.
      model.observe(picks, model.predict(picks).mean);
    }
  }

  private candidates(best: readonly Picks[]): Picks[] {
    const { scales, random } = this;
    const nearby = (): Picks => {
      const [centre, reach] = [best[randomIndex(random, best.length)], NEAR * random()];
      return scales.map(({ length, ordered }, axis) => {
        if (!ordered) return random() < reach ? randomIndex(random, length) : centre[axis];
        const move = Math.round((2 * random() - 1) * Math.max(1, reach * length));
        return Math.max(0, Math.min(length - 1, centre[axis] + move));
      });
    };
    return this.usable(Array.from({ length: CANDIDATES }, (_, i) => (i % 2 ? this.anywhere() : nearby())));
  }

  private farAway(): Picks {
    const alike = usualKernel(this.scales);
    const others = this.tried.slice(-MOST_MODELLED);
    const candidates = this.usable(Array.from({ length: SPREAD }, () => this.anywhere()));
    return this.highest(candidates, (picks) => -Math.max(0, ...others.map((other) => alike(picks, other))));
  }

  private anywhere(): Picks {
    return this.scales.map(({ length }) => randomIndex(this.random, length));
  }

  private usable(candidates: Picks[]): Picks[] {
    const { axes, allows } = this.terrain;
    return allows ? candidates.filter((picks) => allows(paramsAt(axes, picks))) : candidates;
  }

  /** The untried candidate of the most worth. Failing any, it is a random combination. */
  private highest(candidates: readonly Picks[], worthOf: (picks: Picks) => number): Picks {
    let best: Picks | undefined;
    let most = -Infinity;
    for (const picks of candidates.filter((each) => !this.seen.has(each.join()))) {
      const worth = worthOf(picks);
      if (worth > most) [best, most] = [picks, worth];
    }
    return best ?? this.draw();
  }

  private draw(): Picks {
    const { drawn } = this.terrain;
    while (this.seen.has(drawn[this.nextDrawn].join())) this.nextDrawn++;
    return drawn[this.nextDrawn];
  }

  private add(picks: Picks): void {
    this.tried.push(picks);
    this.seen.add(picks.join());
  }
}
