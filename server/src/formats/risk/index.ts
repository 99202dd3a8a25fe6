export { riskAdviceCsv, riskCsv, riskFrontCsv } from './csv';
export { riskAdviceFields, riskFields, riskFrontFields } from './fields';
export { chanceJson } from './json';
export { limitSentence, paidNames, riskAdviceText, riskFrontText, riskText } from './text';
export * from './wording';
