// Passes on what strategies print. Node's own piping would stop reading, and so stop the thread for ever, when the
// reader of a stream has gone or the stream has been redirected.
import type { Worker } from 'node:worker_threads';

export type StreamName = 'stdout' | 'stderr';

/** Calls `done` once the text is written, or cannot be. */
export type Print = (stream: StreamName, text: Uint8Array, done: () => void) => void;

export const printHere: Print = (name, text, done) => {
  const stream = process[name];
  stream.write(text, (error) => {
    // As with console.log, a reader that has gone is no fault of the program.
    if (error && stream.listenerCount('error') === 0) stream.once('error', () => {});
    done();
  });
};

/** A slow reader slows the thread down, so that the text does not pile up. */
export function forwardPrinting(thread: Worker, print: Print): void {
  for (const name of ['stdout', 'stderr'] as const) {
    const source = thread[name].unpipe();
    source.on('data', (text: Uint8Array) => {
      source.pause();
      print(name, text, () => source.resume());
    });
    source.resume();
  }
}
