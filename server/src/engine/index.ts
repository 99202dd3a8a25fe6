export { Engine } from './engine';
export { beforeRedundancy } from './candidates/filters';
export type { Problem } from './problem';
export type { Attack, Scenario } from './search/attack';
export type { ListRequest } from './search/listing';
export { Structure } from './structure';
export { inDomain, isParameter } from './times/regions';
export type { TimeRange } from './times/closed-form';
