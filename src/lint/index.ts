import type { Notice } from '../base/notices.js';
import type { Strategy } from '../components/strategy.js';
import type { ClassSource } from '../setup/class-source.js';

/** The slips in the user's own files, as warnings. Members are judged against `strategy`, once it has run. */
export async function findSlips(_sources: readonly ClassSource[], _strategy?: Strategy): Promise<Notice[]> {
  return [];
}
