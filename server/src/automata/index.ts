export { type Exploration, explore } from './engine/explore';
export { findRun } from './engine/find-run';
export { edgeText, invariantText } from './labels';
export type * from './pwta';
export { automatonSize } from './translation/size';
export { automatonOf, translate } from './translation/translate';
export { weigh } from './weights';
