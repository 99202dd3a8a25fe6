export { type Comparison, Constraint, type Relation } from './constraint';
export { Linear, type Point } from './linear';
export { withPolling } from './polling';
export { Polyhedron } from './polyhedron';
export { type Notation, printConstraint, printLinear, printNumber } from './print';
export * from './rational';
export type { Infimum } from './simplex';
export { simplifyUnion } from './simplify';
export { subtract, type Union, unionIncludes, unionInfimum } from './union';
