import { mustBe, requireOneOf } from '../checks/values.js';
import { Line } from '../lines/line.js';
import { PLACEMENT } from './component.js';
import { SIGNAL_KINDS, type SignalKind } from './signals.js';
import { Strategy } from './strategy.js';

/** A strategy that trades its first feed on signals of its own. They act before its `next`. */
export class SignalStrategy<Class = unknown> extends Strategy<Class> {
  /** Adds a signal. Call it in a field or the constructor. */
  signal_add(kind: SignalKind, line: Line): void {
    if (!(line instanceof Line)) throw mustBe('A signal', 'a line or an indicator', line);
    this[PLACEMENT].host.addSignal(requireOneOf('kind of signal', kind, SIGNAL_KINDS), line);
  }
}
