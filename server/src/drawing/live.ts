// The drawings that need only plain data. The view imports these, and so bundles no engine and no dagre.
export { AutomatonShapes } from './automaton/picture';
export { Blocks, Details } from './blocks';
export { Formula, Prose, Spans } from './blocks/line';
export { type Medium, MediumContext } from './blocks/medium';
export type { Size } from './canvas';
export { curveDomain, thresholdsOf } from './plots/curve';
export { evenScale, fairScale, ratioScale } from './plots/scales';
export { TEXT_STYLE } from './style';
export { FONT, printable, typeset } from './text';
export { arrange, foldedNote } from './tree/arrange';
export { TreeLegend } from './tree/legend';
export { TreeShapes } from './tree/picture';
export { type Placed, spanOf, type TreeLayout } from './tree/places';
export { rolesIn, type Scene, sharesIn } from './tree/scene';
