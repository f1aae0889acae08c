import { writeAll } from './write-all.js';

/** Standard output or standard error. */
export type StandardStream = NodeJS.WriteStream & { fd?: number };

/**
 * Makes a standard stream finish each write before it returns. Left alone, Node queues what a pipe does not take until
 * the run is over, overlooks a write that a full disk cut short, and throws when the reader leaves.
 */
export class SteadyStream {
  /** False once the reader has gone or a write has failed. What is written after that is dropped. */
  open = true;
  /** Why a write failed. It is kept, not thrown, since `console.log` would swallow it. */
  failure: unknown;
  /** Gives the stream its own ways back. */
  readonly release: () => void;

  constructor(stream: StandardStream) {
    const { _write, _writev, fd } = stream;
    this.release = () => void Object.assign(stream, { _write, _writev });
    // A terminal is written to at once anyway, and a thread's stream has no file.
    if (stream.isTTY || fd === undefined) return;
    stream._writev = undefined;
    stream._write = (chunk: string | Uint8Array, encoding, done) => {
      try {
        this.open &&= writeAll(fd, typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk);
      } catch (error) {
        [this.open, this.failure] = [false, error];
      }
      done();
    };
  }
}
