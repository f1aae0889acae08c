export { MovingAverageSimple, MovingAverageSimple as SMA } from './averages.js';
export { CrossOver } from './crossover.js';
