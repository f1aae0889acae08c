export { CalendarDays, SessionFiller } from './gap-fillers.js';
export { HeikinAshi } from './heikin-ashi.js';
export { Renko } from './renko.js';
export { SessionFilter, SessionFilter as SessionFilterSimple } from './session-filter.js';
export { DaySplitter_Close, DayStepsFilter, DayStepsFilter as BarReplayer_Open } from './day-parts.js';
