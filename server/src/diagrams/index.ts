export { type BooleanCircuit, LEAF } from './circuit';
export { compile } from './compile';
export { type Diagram, FIRST_VARIABLE } from './diagram';
export { minimalSets } from './minimal-sets';
export { TRUSTED_WORK } from './order';
export { type PlanForm, type DiagramPlan, planOf } from './plan';
export { ProbabilityDiagram } from './probability';
export { TRUE } from './store';
