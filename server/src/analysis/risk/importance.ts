import type { NodeId } from '../../model';
import { chanceBy, type ImportanceFactors, importanceFrom } from '../../probability';
import type { AttackerChoice, Figure, Importance, Measures } from './answers';
import { isAbove } from './choices/figures';
import { withoutTies } from './choices/relaxation';
import type { Outlook } from './outlook';
import { solverTime } from './study';

/** The importance of each leaf. `choice` is the attacker's best, `top` its figure, and the measures hold it fixed. */
export function importanceOf(outlook: Outlook, choice: AttackerChoice, top: Figure): Importance[] {
  const { study } = outlook;
  const time = solverTime(study.time);
  const factors = study.under(choice).birnbaum(time);
  const unused = new Set(top.method === 'exact' ? choice.skipped : []);
  const unforced = withoutTies(study.model, () => true);
  const ownOf = (leaf: NodeId): Figure => {
    if (factors.has(leaf)) return exact(factors.get(leaf)!.probability);
    if (study.isWhole)
      return study.figureOf(study.under(choice, study.chancesOf({ ...unforced, top: leaf })));
    return exact(choice.skipped.includes(leaf) ? 0 : chanceBy(study.lawUnder(leaf, choice), time));
  };
  const rowOf = (leaf: NodeId, own: Figure, without: Figure, factor?: ImportanceFactors): Importance => {
    const isKnown = top.method === 'exact' && without.method === 'exact' && top.probability > 0;
    const measures = factor && measuresOf(factor, top.probability);
    const fv = isKnown
      ? ((outlook.isSettled ? measures?.cif : undefined) ?? shareLost(top.probability, without.probability))
      : undefined;
    return { leaf, own, without, fv, measures };
  };
  const rows = study.leaves.map((leaf): Importance => {
    const factor = factors.get(leaf);
    const without = unused.has(leaf)
      ? top
      : factor && outlook.isSettled
        ? exact(factor.without)
        : outlook.best({ withheld: [leaf] }).figure;
    return rowOf(leaf, ownOf(leaf), without, factor);
  });
  for (const leaf of study.idleLeaves) {
    const own = ownOf(leaf);
    rows.push({
      ...rowOf(
        leaf,
        own,
        top,
        study.isWhole ? undefined : importanceFrom(own.probability, 0, top.probability),
      ),
      isIdle: true,
    });
  }
  // Leaves that are alike keep the order of the file, whatever their last digits.
  const rank = ({ without }: Importance): number => Number(without.probability.toPrecision(10));
  return rows.sort((a, b) => rank(a) - rank(b));
}

/** Two ways to one figure differ by rounding, which must not show as a share. */
function shareLost(whole: number, rest: number): number {
  return isAbove(whole, rest) || isAbove(rest, whole) ? 1 - rest / whole : 0;
}

function exact(value: number): Figure {
  return { probability: value, range: [value, value], method: 'exact', complete: true };
}

function measuresOf({ birnbaum, without, critical, jointly }: ImportanceFactors, top: number): Measures {
  if (top === 0) return { birnbaum };
  return {
    birnbaum,
    cif: critical / top,
    dif: jointly / top,
    raw: (without + birnbaum) / top,
    rrw: top / without,
  };
}
