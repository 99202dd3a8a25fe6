// Facts about a repaired system, on which its bounds rest.
import { type Life, ratesOf } from './lives';
import type { RepairSystem } from './system';

/** No state is left at a higher rate. With `onlyWear`, no state has a higher rate of failures. */
export function fastestOf({ units }: RepairSystem, onlyWear = false): number {
  let sum = 0;
  for (const { life, inspection, dormantSpeed = 1, rdeps = [] } of units) {
    if (inspection?.kind === 'staged' && !onlyWear) sum += inspection.rate;
    const speed = rdeps.reduce(
      (product, { factor }) => product * Math.max(1, factor),
      Math.max(1, dormantSpeed),
    );
    const exits = life?.stages.map(({ moves }) =>
      moves.reduce((exit, { rate, wears }) => exit + (wears ? rate * speed : onlyWear ? 0 : rate), 0),
    );
    sum += Math.max(0, ...(exits ?? []));
  }
  return sum;
}

/** Whether repairs alone lead from every state back to the first, and bring nothing down. */
export function renews({ units }: RepairSystem): boolean {
  const isRepaired = (life: Life | undefined): boolean => {
    const rates = ratesOf(life);
    return !!rates && (rates[0] === 0 || rates[1] > 0);
  };
  return units.every(({ kind, life }) =>
    kind === 'leaf' ? isRepaired(life) : kind !== 'not' && kind !== 'inspection',
  );
}

/** Whether a failure that does not happen can only keep the output up. Pruned failures may then be left out for a low end. */
export function isCoherent({ units }: RepairSystem): boolean {
  return units.every(
    ({ kind, life, rdeps = [] }) =>
      kind === 'vote' || (kind === 'leaf' && rdeps.length === 0 && isOrdered(life!)),
  );
}

/** Whether a leaf that is nearer to failure than another always stays so. One that is under repair is safe from a hidden failure. */
function isOrdered({ stages }: Life): boolean {
  if (stages.some(({ moves }) => moves.length > 1)) return false;
  const reached = new Set([0]);
  for (const stage of reached) {
    const { moves, tested } = stages[stage];
    for (const { to } of moves) reached.add(to);
    if (tested !== undefined) reached.add(tested);
  }
  const comesBack = stages.some(
    ({ moves, tested }, stage) => tested !== undefined || moves.some(({ to }) => to < stage),
  );
  return !comesBack || reached.size <= 2;
}
