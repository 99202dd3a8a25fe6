import { series } from '../common';
import { isFaultTree, type Measured, TIME, unitOf } from '../model';
import type { Premises } from '../questions';

type Kind = 'cost' | 'time' | 'probability';

const ADDITIONS: readonly { kind: Kind; noun: string; attributes: readonly string[] }[] = [
  { kind: 'cost', noun: 'costs', attributes: ['`cost=100`'] },
  { kind: 'time', noun: 'times', attributes: ['`time=2`'] },
  { kind: 'probability', noun: 'probabilities', attributes: ['`prob=0.2`', '`lambda=0.001`'] },
];

const WITH_UNITS = new Map([
  ['`time=2`', '`time=2h`'],
  ['`lambda=0.001`', '`lambda=0.1/y`'],
]);

/** One sentence on those of the `wanted` figures that the model has no values for, or none. */
export function whatToAdd(measured: Measured, wanted?: readonly string[]): string[] {
  const missing = ADDITIONS.filter(({ kind }) => !measured[kind] && (wanted?.includes(kind) ?? true));
  if (missing.length === 0) return [];
  const nouns = missing.map(({ noun }) => noun);
  const examples = missing
    .flatMap(({ attributes }) => attributes)
    .map((example) => (unitOf(measured, TIME) && WITH_UNITS.get(example)) ?? example);
  return [
    `The model has no ${series(nouns, 'or')}: to see them, give its leaves values such as ${series(examples, 'or')}.`,
  ];
}

/** The same in an answer about attacks. For a fault tree it adds where to turn, unless the answer has probabilities. */
export function unmeasuredSentences(premises: Premises, wanted: readonly string[]): string[] {
  const { measured, controls, basis, isPart } = premises;
  // The summary says it for all parts.
  if (isPart) return [];
  const sentences = whatToAdd(measured, wanted);
  const isMisdirected = sentences.length > 0 && isFaultTree(measured) && !basis;
  return isMisdirected && controls.probabilities ? [...sentences, controls.probabilities] : sentences;
}
