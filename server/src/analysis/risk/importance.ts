import { chanceBy, type Chances } from '../../probability';
import type { Figure, Importance, Measures } from './answers';
import { solverTime, type Study } from './study';

/** Of each leaf. The top's figure is `top`. */
export function importanceOf(study: Study, chances: Chances, top: Figure): Importance[] {
  const factors = chances.birnbaum(solverTime(study.time));
  const rows = study.leaves.map((leaf): Importance => {
    const factor = factors.get(leaf);
    if (!factor) return { leaf, without: study.figureOf(study.without([leaf], chances)) };
    const { without } = factor;
    return {
      leaf,
      without: { probability: without, range: [without, without], method: 'exact', complete: true },
      measures: measuresOf(factor.probability, factor.birnbaum, without, top.probability),
    };
  });
  for (const leaf of study.idleLeaves) {
    const own = chanceBy(study.lawOf(leaf), solverTime(study.time));
    rows.push({ leaf, without: top, measures: measuresOf(own, 0, top.probability, top.probability) });
  }
  // Leaves that are alike keep the order of the file, whatever their last digits.
  const rank = ({ without }: Importance): number => Number(without.probability.toPrecision(10));
  return rows.sort((a, b) => rank(a) - rank(b));
}

function measuresOf(own: number, birnbaum: number, without: number, top: number): Measures {
  if (top === 0) return { birnbaum };
  const raw = 1 + ((1 - own) * birnbaum) / top;
  return { birnbaum, cif: (own * birnbaum) / top, dif: own * raw, raw, rrw: top / without };
}
