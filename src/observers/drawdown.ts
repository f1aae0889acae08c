import { DrawDown as DrawDownAnalyzer } from '../analyzers/drawdown.js';
import { Observer } from '../components/observer.js';

/** The fall from the peak, and the deepest so far, in percent. */
export class DrawDown extends Observer<typeof DrawDown> {
  static params = { ...DrawDownAnalyzer.params };

  readonly lines = { drawdown: this.line(), maxdrawdown: this.line() };
  readonly #source = this.addchild(DrawDownAnalyzer, { fund: this.p.fund });

  next(): void {
    const { drawdown, max } = this.#source.rets;
    this.lines.drawdown.set(drawdown);
    this.lines.maxdrawdown.set(max.drawdown);
  }
}
