export { type Unmatched, unmatchedScenarios, type Version } from './difference';
export { type BestTotals, compareTotals, openIn } from './totals';
export { newWayOf } from './new-ways';
