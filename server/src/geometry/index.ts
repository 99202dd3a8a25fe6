export { type Comparison, Constraint } from './constraint';
export { Compound, type Formula, partsOf, sizeOf, termsOf, variablesOf } from './formula';
export { Linear, type Point } from './linear';
export { poll, withPolling } from './polling';
export { Polyhedron } from './polyhedron';
export { type Notation, printConstraint, printFormula, printLinear, printNumber } from './print';
export * from './rational';
export { simplifyUnion } from './simplify';
export { subtract, type Union, unionIncludes, unionInfimum } from './union';
