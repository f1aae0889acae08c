// What stands for the functions of Math in the browser build.
export {
  exp as 'Math.exp',
  expm1 as 'Math.expm1',
  log as 'Math.log',
  log1p as 'Math.log1p',
  pow as 'Math.pow',
} from '../../src/platform/math/index.js';
