// What the built-in analyzers are made of, beyond their base classes and the journal.
export * as statistics from '../statistics/index.js';
export { checks } from './toolkit/checks.js';
export { Holding } from './toolkit/holding.js';
export { rets_on_demand } from './toolkit/on-demand.js';
