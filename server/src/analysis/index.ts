export type * from './answers';
export { defend } from './decisions/defend';
export { paretoFront } from './decisions/pareto';
export { thresholds } from './decisions/thresholds';
export * from './question';
export { gateReaches } from './reaches';
export { schedule } from './schedule/schedule';
export { applyQuestion } from './setting';
export { synthesize } from './synthesize';
