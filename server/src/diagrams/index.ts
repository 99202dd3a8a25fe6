export { type BooleanCircuit, functionOf } from './circuit';
export { variableOrder, type VariableOrder } from './order';
export { Diagrams, FALSE, MOST_VARIABLES, TRUE } from './store';
