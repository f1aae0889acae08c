import { performanceOf } from '../../analyzers/figures/performance.js';
import { isPlainObject } from '../../checks/values.js';
import { packageVersion } from '../../platform/package.js';
import type { Strategy } from '../../components/strategy.js';
import type { DataFeed } from '../../feeds/data-feed.js';
import { toJson } from '../json.js';
import { comparisonOf } from '../comparison.js';
import { runResultOf } from '../run-result.js';

/** It rises when a key of result.json or a column of a file beside it goes, or changes its meaning. */
const FORMAT_VERSION = 1;

/** Deep enough to reach the entries of each table in PyFolio's result. */
const STREAMED_LEVELS = 4;

export function* resultPieces(strategy: Strategy, benchmark: DataFeed): Generator<string> {
  const { held, warnings } = comparisonOf(strategy, benchmark);
  const result = {
    format_version: FORMAT_VERSION,
    generator: `cerebro-ts ${packageVersion()}`,
    ...runResultOf(strategy, warnings),
    performance: performanceOf(strategy),
    benchmark: held,
  };
  yield* jsonPieces(result, 0);
  yield '\n';
}

/** Indented JSON in pieces, since a result with an entry for each step can be longer than a string may be. */
function* jsonPieces(value: unknown, level: number): Generator<string> {
  const indent = `\n${'  '.repeat(level)}`;
  if (level === STREAMED_LEVELS || !isPlainObject(value) || 'toJSON' in value) {
    yield (toJson(value, 2) ?? 'null').replaceAll('\n', indent);
    return;
  }
  let separator = '';
  yield '{';
  for (const key of Object.keys(value)) {
    if (value[key] === undefined) continue;
    yield `${separator}${indent}  ${JSON.stringify(key)}: `;
    yield* jsonPieces(value[key], level + 1);
    separator = ',';
  }
  yield separator ? `${indent}}` : '}';
}
