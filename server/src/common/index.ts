export * from './errors';
export * from './file-size';
export * from './graphs';
export * from './lists';
export * from './names';
export * from './text';
