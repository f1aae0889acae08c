// Params in words.
import { toJson } from '../report/json.js';
import type { Params } from './job.js';

/** `fast=5 slow=20`. */
export function describeParams(params: Params, names: readonly string[]): string {
  return names.map((name) => `${name}=${describeValue(params[name])}`).join(' ');
}

/** A value as `--param` takes it. */
export function describeValue(value: unknown): string {
  return typeof value === 'string' ? value : toJson(value);
}
