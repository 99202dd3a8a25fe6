export { viewParts } from './parts';
export { questionOf } from './question';
