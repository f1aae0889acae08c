import { messageOf } from '../base/errors.js';
import type { Notice } from '../base/notices.js';
import type { Strategy } from '../components/strategy.js';
import type { ClassSource } from '../setup/class-source.js';

/** The slips in the user's own files, as warnings. Members are judged against `strategy`, once it has run. */
export async function findSlips(sources: readonly ClassSource[], strategy?: Strategy): Promise<Notice[]> {
  const bundles = sources.filter((source) => typeof source !== 'string');
  if (bundles.length === 0) return [];
  const { distinct, slipsIn } = await import('./slips.js');
  return distinct(
    bundles.flatMap((bundle): Notice[] => {
      try {
        return slipsIn(bundle, strategy, true);
      } catch (error) {
        // The run's result is worth more than this check.
        const message = `${bundle.file} could not be read for slips (${messageOf(error)}).`;
        return [{ code: 'unchecked', level: 'note', message, count: 1 }];
      }
    }),
  );
}
