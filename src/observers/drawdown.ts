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

/** The steps in a row under the peak, and the most so far. */
export class DrawDownLength extends Observer {
  readonly lines = { len: this.line(), maxlen: this.line() };
  readonly #source = this.addchild(DrawDownAnalyzer);

  next(): void {
    const { len, max } = this.#source.rets;
    this.lines.len.set(len);
    this.lines.maxlen.set(max.len);
  }
}
