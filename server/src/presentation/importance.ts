// How much each leaf matters to the top's figure.
import { grouped } from '../common';
import { IMPORTANCE_MEASURES, isBeyondPlain, type Probability } from '../questions';
import { about, type Block, notes, row, table } from './blocks';
import { methodSentence } from './doubts';
import { FigureWords } from './metrics';
import { stepNames } from './names';
import { wordFloat } from './numbers';
import type { SharesPicture } from './pictures';

/** An exact figure may be off by one part in a million, so a smaller change is no change. */
const NOISE = 1e-6;

type Column = 'without' | 'own' | 'fv' | (typeof IMPORTANCE_MEASURES)[number];

/** After a stop the figures are wide bounds, and their order means nothing, so none is given. */
export function presentImportance(answer: Probability): Block[] {
  const { model, premises, basis, figure: top, stopped } = answer;
  if (!answer.importance || stopped) return [];
  const importance = answer.importance.filter(({ isIdle }) => !isIdle);
  const idle = answer.importance.length - importance.length;
  const shown = importance.some(({ measures }) => measures) ? IMPORTANCE_MEASURES : [];
  const columns: Column[] = ['without', ...(isBeyondPlain(basis) ? (['own', 'fv'] as const) : []), ...shown];
  const words = new FigureWords(model, basis);
  const ratio = (value?: number): string => (value === undefined ? '-' : wordFloat(value, 4));
  const rows = importance.map(({ leaf, without, own, fv, measures }) =>
    row([
      words.figure(without),
      ...(isBeyondPlain(basis) ? [words.figure(own, 4), ratio(fv)] : []),
      ...shown.map((name) => ratio(measures?.[name])),
      stepNames(model, [leaf]),
    ]),
  );
  // A leaf without which the top is likelier, as under an XOR, has no share.
  const leaves = importance
    .map(({ leaf, without }) => ({
      name: model.nodes[leaf].name,
      share: 1 - without.probability / top.probability,
      after: words.figure(without),
    }))
    .filter(({ share }) => share > NOISE);
  const picture: SharesPicture = {
    type: 'shares',
    heads: ['without this leaf', `the ${words.noun} falls by`, 'to'],
    leaves,
  };
  const method = methodSentence(importance.map(({ without }) => without));
  const meanings = meaningsOf(words.noun);
  const key = columns.map((column) => `\`${column}\` is ${meanings[column]}.`);
  return [
    leaves.length > 0
      ? about(`A leaf is a single step or fault. “Without” means that it never happens by itself. ${method}`)
      : about(`No single leaf, if it never happened, would lower the ${words.noun}.`),
    { kind: 'plot', picture, table: table('Importance', [...columns, 'leaf'], rows) },
    ...notes([
      ...(premises.isPart ? [`In the table, ${key.join(' ')}`] : key),
      ...(idle > 0
        ? [`Left out: ${grouped(idle)} ${idle === 1 ? 'leaf' : 'leaves'} that cannot affect the top.`]
        : []),
    ]),
  ];
}

function meaningsOf(noun: string): Record<Column, string> {
  return {
    without: `the ${noun} if the leaf never happens by itself`,
    own: `the ${noun} of the leaf alone`,
    fv: `Fussell-Vesely: the share of the ${noun} that goes without the leaf`,
    birnbaum: `how fast the ${noun} rises with the leaf's own`,
    cif: 'the critical importance: the chance, given the top, that it hangs on the leaf',
    dif: 'the diagnostic importance: the chance of the leaf, given the top',
    raw: `the risk achievement worth: by what factor the ${noun} rises if the leaf is certain`,
    rrw: `the risk reduction worth: by what factor the ${noun} falls without the leaf`,
  };
}
