/** Any value from 0 up is the position of the run in progress. */
const [IDLE, HALTED] = [-1, -2];

/** Shared memory in which a thread shows which of its batch's runs it is on. */
export type Pulse = Int32Array;

export function newPulse(): Pulse {
  return new Int32Array(new SharedArrayBuffer(4)).fill(IDLE);
}

/** Called by the thread as a run starts, and without a position after the last. Once halted, it waits for its end. */
export function beat(pulse: Pulse, position = IDLE): void {
  if (Atomics.exchange(pulse, 0, position) === HALTED) Atomics.wait(pulse, 0, position);
}

export function positionOf(pulse: Pulse): number | undefined {
  const position = Atomics.load(pulse, 0);
  return position < 0 ? undefined : position;
}

/** Keeps the thread from getting past this run. It gives false if the run has ended meanwhile. */
export function halt(pulse: Pulse, position: number): boolean {
  return Atomics.compareExchange(pulse, 0, position, HALTED) === position;
}
