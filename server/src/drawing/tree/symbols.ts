import type { TreeNode } from '../../presentation/pictures';

interface Shape {
  readonly outline: string;
  /** Strokes drawn over the outline. */
  readonly detail?: string;
}

// Each hangs from (0, 0) and is at most 26 wide and 26 high. Those of gates meet their inputs at (0, 26).
const AND = 'M-13 26V13a13 13 0 0 1 26 0V26Z';
const OR = 'M-13 26Q-13 7 0 0Q13 7 13 26Q0 17-13 26Z';
const OR_STEM = 'M0 21.5V26';
const ARROW = 'M-7 15H7M3 11L7 15L3 19';
const BOX = 'M-13 0H13V26H-13Z';
const SPARES = 'M-13 13H13M-3 13V26M5 13V26';
const TRIGGERED = 'M-6 0H13V26H-6L-13 13Z';
const FDEP: Shape = { outline: TRIGGERED, detail: 'M-6 0V26M-2 13H9M5 9L9 13L5 17' };

/** After the Fault Tree Handbook, with the arrow that attack trees use for a sequence. */
export const SHAPES: Readonly<Record<TreeNode['symbol'] | 'reference', Shape>> = {
  leaf: { outline: 'M0 0a9 9 0 0 0 0 18a9 9 0 0 0 0-18Z' },
  and: { outline: AND },
  sand: { outline: AND, detail: ARROW },
  pand: { outline: AND, detail: 'M-13 26L0 0L13 26' },
  or: { outline: OR, detail: OR_STEM },
  por: { outline: OR, detail: `M-3 19V8H1a3 3 0 0 1 0 6H-3${OR_STEM}` },
  sor: { outline: OR, detail: `M-6 14H6M3 11L6 14L3 17${OR_STEM}` },
  xor: { outline: OR, detail: `M-13 26L0 0L13 26${OR_STEM}` },
  vot: { outline: OR, detail: `M-3 17L3 8${OR_STEM}` },
  not: { outline: 'M-11 26L0 7L11 26Z', detail: 'M0 0a3.5 3.5 0 0 0 0 7a3.5 3.5 0 0 0 0-7Z' },
  spare: { outline: BOX, detail: SPARES },
  claim: { outline: BOX, detail: `${SPARES}M-8 6.5H8M-5 3.5L-8 6.5L-5 9.5M5 3.5L8 6.5L5 9.5` },
  fdep: FDEP,
  dependency: FDEP,
  pdep: { outline: TRIGGERED, detail: 'M-6 0V26M-2 13H0M2 13H4M6 13H9M5 9L9 13L5 17' },
  mutex: { outline: BOX, detail: 'M0 6a7 7 0 0 0 0 14a7 7 0 0 0 0-14M-5 18L5 8' },
  seq: { outline: BOX, detail: 'M-8 13H8M4 9L8 13L4 17' },
  annotation: { outline: 'M0 0L12 7V19L0 26L-12 19V7Z' },
  reference: { outline: 'M0 0L11 18H-11Z' },
};

/** For the legend. */
export const MEANINGS: Readonly<Record<keyof typeof SHAPES, string>> = {
  leaf: 'a single step',
  and: 'AND: all',
  sand: 'SAND: all, one after another',
  pand: 'PAND: all, ending in order',
  or: 'OR: any one',
  por: 'POR: the first, before the others',
  sor: 'SOR: any one, tried in order',
  xor: 'XOR: exactly one',
  vot: 'K/N: at least K of N',
  not: 'NOT: down while its input is up',
  spare: 'SPARE: the first, then each spare',
  claim: 'SPARE that shares a spare with another',
  fdep: 'FDEP: the first forces the others',
  dependency: 'FDEP: the first forces the others',
  pdep: 'PDEP: the first may force the others',
  mutex: 'MUTEX: at most one',
  seq: 'SEQ: only in this order',
  annotation: 'not analysed in scenarios',
  reference: 'the same node as elsewhere',
};
