import { createHash } from 'node:crypto';
import { packageVersion } from '../platform/package.js';
import type { ClassSource } from '../setup/class-source.js';
import { bytesOf } from './job.js';
import type { SweepOptions } from './options.js';
import type { Plan } from './plan.js';

/** What a sweep's results depend on. The keys are words for messages. */
export type Fingerprint = Record<
  'version of cerebro-ts' | 'strategy' | 'data' | 'params' | 'settings',
  string
>;

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** JSON with each column replaced by `{ column: hash }`. `seen` is told of each. */
export function jsonWithHashes(value: unknown, seen?: (hash: string, column: Float64Array) => void): string {
  return JSON.stringify(value, (_, inner: unknown) => {
    if (!ArrayBuffer.isView(inner)) return inner;
    const hash = hashOf(bytesOf(inner as Float64Array));
    seen?.(hash, inner as Float64Array);
    return { sha256: hash };
  });
}

/** The plan must be one that can leave this thread. */
export function fingerprintOf({ job, space, pairs }: Plan, { walk_forward }: SweepOptions): Fingerprint {
  const { feeds, spec, timeout, largestResult, ...judging } = job!;
  const { strategy, analyzers, sizer, ...settings } = spec;
  const plugIns = [sizer, ...analyzers].map((each) => each && [codeOf(each.source), each.params]);
  const walk = [pairs.map(({ test }) => test.to), walk_forward?.flat_windows ?? false];
  return {
    'version of cerebro-ts': packageVersion(),
    strategy: hashOf(codeOf(strategy)),
    data: hashOf(jsonWithHashes(feeds)),
    params: hashOf(JSON.stringify(space.identity)),
    settings: hashOf(JSON.stringify([plugIns, settings, judging, walk])),
  };
}

/** A bundle names its files in comments. Where they are is no part of the strategy. */
function codeOf(source: ClassSource): string {
  if (typeof source === 'string') return source;
  return source.code.replace(/^\/\/ .*\.([cm]?[jt]sx?|json)$/gm, '');
}
