export { meansProbability, withoutRepairModules } from './admission';
export * from './answers';
export { riskFront } from './attempts';
export { riskAdvice } from './defenses';
export { isMean, metricFor, missionOf, NoMissionError } from './mission';
export { gateRisks } from './gates';
export { risk, type RiskQuestion } from './risk';
