export { bracketed } from './brackets';
export { Modules } from './modules';
