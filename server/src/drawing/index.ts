export { automatonSummary, drawAutomaton, isDrawable } from './automaton/draw';
export { layOutAutomaton } from './automaton/layout';
export { automatonTable } from './automaton/table';
export { DARK, LIGHT, type Palette, type Theme } from './palette';
export { printable } from './text';
export { describeTree } from './tree/describe';
export { drawTree } from './tree/draw';
export { describeNode, forces, refers } from './tree/node';
