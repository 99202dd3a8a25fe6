export { Chances } from './chances';
export { chanceBy } from './laws';
export type * from './types';
