// What to buy with a budget, for the view, the report and the command line.
export { recommendationFor } from './display';
export { recommendationFields } from './fields';
export { recommendationText } from './text';
export type { Case } from './sentences';
