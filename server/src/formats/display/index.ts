// Answers as the JSON that the drawings take, for the report and the scenario view.
export { namesOf } from '../names';
export { displayAdvice, displayCurve, displayFront, displayRiskAdvice, displaySchedule } from './decisions';
export { amountOf } from './amount';
export { displayRisk, displayRiskFront } from './chances';
export { displayScenarios, stepsOfKey } from './scenarios';
export { recommendationFor } from '../recommendation';
