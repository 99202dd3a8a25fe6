export { parseConstraint, parseNumber } from './arguments';
export { decode } from './decode';
export { MAX_FILE_BYTES } from './limits';
export { ValueError } from './lowering/evaluate';
export { quoteName } from './names';
export type { Problem } from './problem';
export { type Reading, readModel, type ReadOptions } from './read';
