export { automatonSummary, drawAutomaton, isDrawable } from './automaton/draw';
export { layOutAutomaton } from './automaton/layout';
export { automatonTable } from './automaton/table';
export { DARK, LIGHT, type Palette, type Theme } from './palette';
export { printable } from './text';
export { describeTree } from './tree/describe';
export { drawTree } from './tree/draw';
export { describeNode } from './tree/labels';
export { forces, refers } from './tree/scene';
