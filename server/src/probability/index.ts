export { Chances } from './chances';
export { chanceBy } from './laws';
export type * from './types';
export { ENDLESS_RUN, type Ending, EndTimes, Unsettled } from './end-times';
