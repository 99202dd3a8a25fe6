export { meansProbability, withoutRepairModules } from './admission';
export * from './answers';
export { riskFront } from './attempts';
export { riskAdvice } from './defenses';
export { missionOf, NoMissionError } from './mission';
export { gateRisks } from './gates';
export { risk, type RiskQuestion } from './risk';
