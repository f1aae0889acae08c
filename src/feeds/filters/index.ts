export { CalendarDays, SessionFiller } from './gap-fillers.js';
export { HeikinAshi } from './heikin-ashi.js';
export { Renko } from './renko.js';
export { SessionFilter } from './session-filter.js';
