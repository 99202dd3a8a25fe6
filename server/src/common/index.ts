export * from './lists';
export * from './text';
