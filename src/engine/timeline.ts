export { Timeline } from '../timeline/timeline.js';
