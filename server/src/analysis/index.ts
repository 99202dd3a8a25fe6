export type { Scenario, TimeRange } from '../engine';
export type * from './answers';
export { type Grade, gradeGoal } from './assessment/goals';
export { defendGoals, type RiskPlans, type Risks } from './assessment/plans';
export { bestPoint } from './best-point';
export * from './census';
export { coverage, defend, undefended } from './defenses/defend';
export * from './difference';
export { paretoFront } from './fronts/pareto';
export { thresholds } from './thresholds';
export * from './controls';
export * from './question';
export { gateReaches } from './hints';
export { scenariosWith } from './lookup';
export * from './recommendation';
export { synthesizeWith } from './narrowing';
export * from './requirements';
export * from './risk';
export { failingRivals } from './rivals';
export { schedule } from './schedule';
export {
  applyQuestion,
  boundsOf,
  defenseNamed,
  nodesToBlock,
  parameterNamed,
  withoutZeroRates,
} from './problem';
export { checkPaperSemantics, synthesize } from './synthesize';
