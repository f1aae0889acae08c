// Per step: cash + what the positions are worth at the close.
import { Analyzer } from '../components/analyzer.js';
import { retsPerStep } from './support/keyed.js';

/** The portfolio's value on each step. */
export class TotalValue extends Analyzer<unknown, Record<string, number>> {
  constructor() {
    super();
    retsPerStep(this, (value) => value);
  }
}
