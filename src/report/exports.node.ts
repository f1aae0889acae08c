export { run_report } from './report-text.js';
