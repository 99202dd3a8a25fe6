// The one door to the analysis. A question takes a model and what the user chose, and gives a typed answer.
export {
  type Aim,
  type AttackerChoice,
  type Attempt,
  type Basis,
  type Controls,
  type Coverage,
  type ThresholdCurve,
  extraWorkFor,
  type Doubt,
  type Figure,
  type FrontEnd,
  type FrontPlace,
  type FrontStretch,
  type Grade,
  hasAttack,
  hasNoHit,
  type Importance,
  type Listed,
  type Margin,
  marginParameters,
  type MeanTime,
  curveMetric,
  isMean,
  isStop,
  levelOf,
  meansProbability,
  metricFor,
  type Sil,
  type Method,
  missionOf,
  NoMissionError,
  orRefusal,
  type Exposure,
  PROBABILITY,
  type Purchase,
  QuestionError,
  type Reach,
  RefusalError,
  type Risks,
  type Scenario,
  scenarioCount,
  type Schedule,
  showsNone,
  type StepEffect,
  type Stretch,
  type Sweep,
  type Synthesis,
  type Time,
  type TimeRange,
  type Verdict,
} from '../analysis';
export { type Asked, forAdvice } from './asked';
export * from './assessment';
export * from './changes';
export * from './comparison';
export { withDefaults } from './defaults';
export * from './defenses';
export * from './handover';
export * from './hints';
export { identityOf, identityOfAttempt, identityOfPoint, isAttempt, stepsOfIdentity } from './identity';
export type { Answer } from './inquiry';
export type { Apart } from './kinds';
export * from './models';
export {
  defaultsIn,
  defensesPassed,
  freeDefenses,
  type Premises,
  uncertainDefenses,
  zeroRatesOf,
} from './premises';
export * from './probability';
export * from './requirements';
export * from './scenarios';
export { settingsOf } from './settings';
export * from './trade-offs';
