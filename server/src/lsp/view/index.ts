export { viewParts } from './parts';
export { purchaseOf, questionOf } from './question';
