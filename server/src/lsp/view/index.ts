export { viewParts } from './parts';
export { askedOf } from './question';
