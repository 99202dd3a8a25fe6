export { parseConstraint, parseNumber } from './arguments';
export { MAX_FILE_BYTES } from './limits';
export { linesOf } from './lines';
export { point, problemAt, SCENARIOS_ONLY, type Problem, TextError as ValueError } from './problem';
export { type Reading, readingOf, readModel } from './read';
export type { ReadOptions } from './lowering/lower';
