// Each JavaScript engine rounds these functions in its own way, and Node's come from fdlibm. The browser build uses
// these in place of Math's and of `**`, so that a page gives Node's results to the last digit.
// Arguments at which all engines agree, or which no statistic meets, are passed on to Math.
export { exp, expm1 } from './exp.js';
export { log, log1p } from './log.js';
export { pow } from './pow.js';
