export * from './file-size';
export * from './lists';
export * from './names';
export * from './text';
