export type * from './answers';
export { recommend } from './recommend';
