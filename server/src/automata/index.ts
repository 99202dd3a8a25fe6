export type { LeafRun } from './engine/completion';
export { type Exploration, explore, type ExploreOptions } from './engine/explore';
export { findRun, type RunOptions } from './engine/find-run';
export type { Outcome } from './engine/outcomes';
export { type EdgeText, edgeText, invariantText } from './labels';
export type * from './pwta';
export { automatonSize } from './translation/size';
export { automatonOf, isTree, translate } from './translation/translate';
export { weigh } from './weights';
