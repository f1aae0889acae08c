// What a chain of Cerebro's calls tells the compiler.
import { type Given } from '../checks/params.js';
import { type Analyzer } from '../components/analyzer.js';
import { type Strategy } from '../components/strategy.js';
import { type Finished, type OptReturn } from './results.js';

/** For each param, one value or the values to try. */
export type Choices<Params> = Given<{ [Key in keyof Params]: Params[Key] | Iterable<Params[Key]> }>;

/** What an analyzer adds to the names that the compiler knows. Without a literal `_name`, any name is allowed. */
export type Naming<Name extends string, Made> = string extends Name
  ? Record<string, Analyzer>
  : Record<Name, Made>;

/** The strategy types so far, once `Made` is added. */
export type WithStrategy<Chosen, Made> = [Chosen] extends [never] ? Made : Chosen | Made;

export type OrAny<Chosen> = [Chosen] extends [never] ? Strategy : Chosen & Strategy;

/** What a run gives: the strategies, or under `optstrategy` a list of results for each combination. */
export type Results<Chosen, Known, Sweep> = Sweep extends true
  ? OptReturn<OrAny<Chosen>, Known>[][]
  : Finished<OrAny<Chosen>, Known>[];
