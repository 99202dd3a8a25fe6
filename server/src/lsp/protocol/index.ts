export * from './messages';
export * from './parts';
export * from './question';
export * from './renaming';
