export { assumptionsOf, firstContradiction } from './assumptions';
export { Budget, countdown, type Limits, Stopped, type StopReason, untilStopped } from './budget';
export * from './chances';
export * from './gates';
export { postOrder } from './graph';
export * from './measures';
export * from './model';
export type { LeafRun } from './run';
export { type Place, relevantNodes, ROOT, Wiring } from './wiring';
