// Answers as the JSON that the drawings take, for the report and the scenario view.
export { namesOf } from '../names';
export { recommendationFor } from '../recommendation';
export { amountOf } from './amount';
export { displayRisk, displayRiskFront } from './chances';
export { displayAdvice, displayCurve, displayFront, displayRiskAdvice } from './decisions';
export { leavesNamed } from './identity';
export { listScenarios, runOf, selectedScenario } from './listing';
