export * from './messages';
export type * from './parts';
export * from './question';
export * from './renaming';
