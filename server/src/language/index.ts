export { parseConstraint, parseNumber } from './arguments';
export { decode } from './decode';
export { MAX_FILE_BYTES } from './limits';
export { SCENARIOS_ONLY, type Problem, TextError as ValueError } from './problem';
export { type Reading, readingOf, readModel } from './read';
