export { judge, marginsOf } from './judge';
export { type Doubt, type Finding, isStop, type Margin, type Verdict } from './judgement';
export { marginParameters } from './margins';
export { defendRequirements, type RequirementPlans, type Subject } from './plans';
