import { chanceBy } from '../../probability';
import type { AttackerChoice, Figure, Importance, Measures } from './answers';
import type { Outlook } from './outlook';
import { solverTime } from './study';

/** The importance of each leaf. `choice` is the attacker's best, `top` its figure, and the measures hold it fixed. */
export function importanceOf(outlook: Outlook, choice: AttackerChoice, top: Figure): Importance[] {
  const { study } = outlook;
  const factors = study.under(choice).birnbaum(solverTime(study.time));
  const unused = new Set(top.method === 'exact' ? choice.skipped : []);
  const rows = study.leaves.map((leaf): Importance => {
    const factor = factors.get(leaf);
    const measures =
      factor && measuresOf(factor.probability, factor.birnbaum, factor.without, top.probability);
    if (unused.has(leaf)) return { leaf, without: top, measures };
    if (!factor || !outlook.isSettled)
      return { leaf, without: outlook.best({ withheld: [leaf] }).figure, measures };
    const { without } = factor;
    return {
      leaf,
      without: { probability: without, range: [without, without], method: 'exact', complete: true },
      measures,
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
