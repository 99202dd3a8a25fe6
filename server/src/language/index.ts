export { parseConstraint, parseNumber } from './arguments';
export { mayImport } from './files/imports';
export { looksBinary, MAX_FILE_BYTES } from './limits';
export { linesOf } from './lines';
export { NO_NODES, NO_TOP, point, problemAt, SCENARIOS_ONLY, type Problem, TextError } from './problem';
export { type Reading, readingOf, readModel } from './read';
