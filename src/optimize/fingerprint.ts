import { createHash } from 'node:crypto';
import { packageVersion } from '../platform/package.js';
import type { ClassSource } from '../setup/class-source.js';
import { bytesOf, type Job, type Params } from './job.js';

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

export function fingerprintOf(job: Job, combinations: readonly Params[]): Fingerprint {
  const { strategy, analyzers, sizer, ...settings } = job.spec;
  const plugIns = [sizer, ...analyzers].map((each) => each && [codeOf(each.source), each.params]);
  return {
    'version of cerebro-ts': packageVersion(),
    strategy: hashOf(codeOf(strategy)),
    data: hashOf(jsonWithHashes(job.feeds)),
    params: hashOf(JSON.stringify(combinations)),
    settings: hashOf(JSON.stringify([plugIns, settings, job.figure, job.windows])),
  };
}

/** A bundle names its files in its first line and in comments. Where they are is no part of the strategy. */
function codeOf(source: ClassSource): string {
  if (typeof source === 'string') return source;
  return source.code.replace(/^const require = .*/, '').replace(/^\/\/ .*\.([cm]?[jt]sx?|json)$/gm, '');
}
