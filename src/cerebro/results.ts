import type { Notice } from '../base/notices.js';
import type { Analyzer, AnyAnalyzer } from '../components/analyzer.js';
import { type Collection, createNamed } from '../components/collection.js';
import { noticesOf } from '../components/component.js';
import type { Strategy } from '../components/strategy.js';

/** The analyzers whose names the compiler knows, or any name if it knows none. */
export type AnalyzersOf<Known> = [keyof Known] extends [never]
  ? Strategy['analyzers']
  : Collection<Analyzer> & Known;

/** A strategy after a run, with the exact types of the analyzers that were added in a chain. */
export type Finished<Chosen extends Strategy, Known> = [keyof Known] extends [never]
  ? Chosen
  : Omit<Chosen, 'analyzers'> & { readonly analyzers: AnalyzersOf<Known> };

/** What `optstrategy` keeps of a strategy. Of each analyzer, only `get_analysis`, `rets` and `p` are there. */
export interface OptReturn<Chosen extends Strategy = Strategy, Known = unknown> {
  readonly p: Chosen['p'];
  readonly params: Chosen['p'];
  readonly analyzers: AnalyzersOf<Known>;
  readonly notices: Notice[];
  readonly warnings: string[];
}

/** @internal Lets go of a finished strategy's lines and journal. */
export function toOptReturn(strategy: Strategy): OptReturn {
  const { p, analyzers, warnings } = strategy;
  const kept = createNamed<Analyzer>('analyzer');
  for (const [name, analyzer] of analyzers.getitems()) kept.attach(name, detach(analyzer) as Analyzer);
  return { p, params: p, analyzers: kept, notices: noticesOf(strategy), warnings };
}

function detach(analyzer: AnyAnalyzer): Pick<AnyAnalyzer, 'p' | 'params' | 'rets' | 'get_analysis'> {
  const [p, rets] = [analyzer.p, analyzer.get_analysis()];
  return { p, params: p, rets, get_analysis: () => rets };
}
