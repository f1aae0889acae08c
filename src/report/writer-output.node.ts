import { extname } from 'node:path';
import { BacktestError } from '../base/errors.js';
import type { Writer } from '../components/writer.js';
import { type StandardStream, SteadyStream } from '../platform/steady-stream.js';
import { WholeFile } from '../platform/whole-file.js';
import { cannotWrite } from '../platform/write-all.js';
import { checkTargets, programInputs } from './targets.js';
import type { TextOutput } from './text-output.js';

/** The files that the writers of each run have opened. */
const opened = new WeakMap<object, string[]>();

/** The output for a writer's `out`: a path, a standard stream, or null. For any other object there is none. */
export function outputFor(out: string | object | null, writer: Writer): TextOutput | undefined {
  if (typeof out === 'string') return fileOutput(numbered(out, writer.combination), writer);
  const stream = [process.stdout, process.stderr].find((each) => each === (out ?? process.stdout));
  return stream && standardOutput(stream);
}

function fileOutput(path: string, { strategies: [strategy] }: Writer): TextOutput {
  const paths = [...(opened.get(strategy) ?? []), path];
  checkTargets(paths, programInputs(strategy.datas));
  opened.set(strategy, paths);
  return new WholeFile(path);
}

/** Each combination of a sweep gets a file of its own: `log.csv` becomes `log.1.csv`. */
function numbered(path: string, combination: number | null): string {
  const ending = extname(path);
  return combination === null
    ? path
    : `${path.slice(0, path.length - ending.length)}.${combination}${ending}`;
}

/** The stream is the program's, so it is changed only for the length of each write. */
function standardOutput(stream: StandardStream): TextOutput {
  return {
    write(text) {
      const steady = new SteadyStream(stream);
      try {
        stream.write(text);
      } finally {
        steady.release();
      }
      if (steady.failure) throw new BacktestError(cannotWrite("the writer's output", steady.failure));
    },
    commit() {},
    discard() {},
  };
}
