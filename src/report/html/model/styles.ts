import type { Style } from './table.js';

export const MONEY: Style = { format: 'money' };
export const PROFIT: Style = { format: 'money', signed: true };
export const PERCENT: Style = { format: 'percent' };
export const RETURN: Style = { format: 'percent', signed: true };
export const RATIO: Style = { format: 'ratio' };
export const COUNT: Style = { format: 'count' };
