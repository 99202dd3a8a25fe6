export { askComparison, checked as checkedQuestion, type Comparison } from './comparison';
export type { Value as DeclaredValue } from './declarations';
export type { Edit } from './edits';
export type { Reading, Reason, Shift } from './shifts';
