export { isAttempt } from '../../questions/identity';
export * from './messages';
export type * from './parts';
export * from './question';
export * from './renaming';
