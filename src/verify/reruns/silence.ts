const METHODS = ['log', 'info', 'debug', 'warn', 'error', 'table', 'dir'] as const;

/** Drops what `work` prints. A strategy's log of hundreds of runs on changed prices would only mislead. */
export function silently<Value>(work: () => Value): Value {
  const streams = [process.stdout, process.stderr];
  const writers = streams.map((stream) => stream.write);
  const printers = METHODS.map((name) => [name, console[name]]);
  for (const stream of streams) stream.write = () => true;
  for (const name of METHODS) console[name] = () => {};
  try {
    return work();
  } finally {
    streams.forEach((stream, i) => (stream.write = writers[i]));
    Object.assign(console, Object.fromEntries(printers));
  }
}
