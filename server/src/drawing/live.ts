// The drawings that need only JSON. The scenario view imports these, and so bundles no engine and no dagre.
export { grouped, plural, sameMembers, ungrouped } from '../common';
export { hasOnlyChances, isFaultTree, wantsLow, whatToAdd } from '../model/measures';
export { AutomatonShapes } from './automaton/picture';
export type { Size } from './canvas';
export { ChancePlot } from './plots/chance';
export { curveDomain, thresholdsOf } from './plots/curve';
export { evenScale, fairScale, ratioScale } from './plots/scales';
export { Timeline } from './plots/timeline';
export { RecommendationCard, RecommendationSentences } from './recommendation/card';
export { TEXT_STYLE } from './style';
export {
  ChancePlanTable,
  FrontTable,
  hasPlansByCost,
  PlanTable,
  RunValues,
  StepRanking,
} from './tables/decisions';
export { Formula, Prose, Sentences, StepsOf, tellingAmong } from './tables/inline';
export { ScenarioDetails } from './tables/scenarios';
export { FONT, printable, typeset } from './text';
export * from './topics/best';
export * from './topics/chances';
export * from './topics/defenses';
export * from './topics/trade-offs';
export { arrange, foldedNote } from './tree/arrange';
export { topName, TreeFigure } from './tree/figure';
export { TreeLegend } from './tree/legend';
export { TreeShapes } from './tree/picture';
export { type Placed, spanOf, type TreeLayout } from './tree/places';
export { rolesIn, type Scene, sharesOf } from './tree/scene';
export { stopClause } from './words';
