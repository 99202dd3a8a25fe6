export { assumptionsOf } from './assumptions';
export { Budget, type Limits, Stopped, type StopReason, untilStopped } from './budget';
export { canBeTaken, hasType, hasZeroRate, startsInTurn } from './gates';
export { idleTriggers, postOrder, relevantNodes, triggersOf } from './graph';
export * from './model';
