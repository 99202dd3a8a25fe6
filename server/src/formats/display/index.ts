// Answers as the JSON that the drawings take, for the report and the scenario view.
export { displayAdvice, displayCurve, displayFront, displaySchedule } from './decisions';
export { amountOf } from './amount';
export { displayScenarios, measuresOf, namesOf } from './scenarios';
export { countdown, whyStopped } from './limits';
