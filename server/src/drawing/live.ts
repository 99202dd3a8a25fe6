// The drawings that need only JSON. The scenario view imports these, and so bundles no engine and no dagre.
export { AutomatonShapes } from './automaton/picture';
export type { Place, Size } from './canvas';
export { extent } from './plots/axes';
export { ChancePlot } from './plots/chance';
export { curveDomain, FlatCurves, matters, ThresholdPlot, thresholdsOf } from './plots/curve';
export { ParetoPlot, type Plotted } from './plots/pareto';
export { wantsLow } from '../model/measures';
export { Prose, RECOMMENDATION_STYLE, RecommendationCard } from './recommendation/card';
export { Timeline } from './plots/timeline';
export {
  ChancePlanTable,
  CurveTable,
  FrontTable,
  PlanTable,
  RunValues,
  StepRanking,
} from './tables/decisions';
export { AttemptTable, ImportanceTable, LikelihoodSentences } from './tables/chances';
export { Formula, Sentences, StepsOf, tellingAmong } from './tables/inline';
export { headline, ScenarioDetails, STOPS } from './tables/scenarios';
export { plural } from '../common';
export { FONT, printable, typeset } from './text';
export { layOutTree, type Placed, type TreeLayout } from './tree/layout';
export { describeNode } from './tree/node';
export { type Roles, rolesIn, TreePicture, TreeShapes } from './tree/picture';
export { unfold } from './tree/unfold';
