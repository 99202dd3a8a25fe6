export { bracketed } from './brackets';
export { type Graph, Modules } from './modules';
