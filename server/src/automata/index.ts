export { type EdgeText, edgeText, invariantText } from './labels';
export type * from './pwta';
export { automatonSize } from './translation/size';
export { automatonOf, isTree, translate } from './translation/translate';
