import type { Playback } from '../feeds/playback.js';
import type { Tape } from '../feeds/tape.js';
import { union } from './step-times.js';

/** In a run with `detail`, the bars that only the broker reads. It goes through them one moment at a time. */
export class Detail {
  private readonly moments: Float64Array;
  private moment = -1;
  /** The tapes that `showOpens` has moved ahead. */
  private readonly ahead: Tape[] = [];

  private constructor(
    private readonly playbacks: readonly Playback[],
    private readonly tapes: readonly Tape[],
    steps: Float64Array,
  ) {
    this.moments = tapes.map((tape) => tape.arrivals).reduce(union, steps);
  }

  /** It gives undefined where orders meet only bars that the strategy sees. */
  static of(playbacks: readonly Playback[], steps: Float64Array): Detail | undefined {
    const tapes = new Set(playbacks.flatMap(({ traded, alternative = traded }) => [traded, alternative]));
    for (const { tape } of playbacks) tapes.delete(tape);
    return tapes.size > 0 ? new Detail(playbacks, [...tapes], steps) : undefined;
  }

  get now(): number {
    return this.moments[this.moment];
  }

  get previous(): number {
    return this.moments[this.moment - 1] ?? -Infinity;
  }

  next(): void {
    this.moment += 1;
    for (const tape of this.tapes) tape.advance(this.moments, this.moment);
  }

  /** Goes on to the next moment that leads up to a step, and gives whether there was one. */
  nextUpTo(steps: Float64Array, step: number): boolean {
    // Bars that share a time are all this step's, unless the next step has that time too.
    const over = this.now === steps[step] && steps[step + 1] === steps[step];
    if (!over && this.moments[this.moment + 1] <= steps[step]) {
      this.next();
      return true;
    }
    // To the strategy's orders, the step has brought each of these closes, whichever came last.
    for (const { tape, traded } of this.playbacks) traded.moved ||= tape.moved;
    return false;
  }

  /** For orders at a step's open: shows the first new bar of each feed that has one, though some begin later. */
  showOpens(steps: Float64Array, step: number): void {
    for (const { tape, traded } of this.playbacks)
      if (tape.moved && !traded.moved && !splitsNext(traded) && traded.advance(steps, step))
        this.ahead.push(traded);
  }

  hideOpens(): void {
    for (const tape of this.ahead.splice(0)) [tape.index, tape.moved] = [tape.index - 1, false];
  }
}

/** Such a bar is priced in units that the position is not in yet. */
function splitsNext({ feed, bars, index }: Tape): boolean {
  return feed.actions.some(
    ({ split, time }) => split !== 1 && time > bars.time[index] && time <= bars.time[index + 1],
  );
}
