export { Chances } from './chances';
export { dynamicsOf } from './dynamics';
export { importanceFrom } from './importance';
export { justAfter, justBefore } from './states/modes';
export type { Curves } from './states/curves';
export { chanceBy } from './laws';
export type * from './types';
export { ENDLESS_RUN, type Ending, EndTimes, Unsettled } from './end-times';
