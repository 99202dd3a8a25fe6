export { APPLY_EDIT, applyEdit } from './edits';
export { Gateway, type Transport } from './gateway';
export { fitHover, prefersMarkdown } from './markup';
