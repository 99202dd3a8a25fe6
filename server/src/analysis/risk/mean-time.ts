import { judged } from '../../probability/chance';
import type { AttackerChoice, MeanTime } from './answers';
import { together } from './choices/freedom';
import { relaxed } from './choices/relaxation';
import { attemptsOf } from './choices/whole';
import type { Outlook } from './outlook';
import { checkNegations } from './upkeep';

/**
 * The mean time under the best choice. Where that choice was searched for, another may end sooner, so the least mean
 * is given: as bounds from that of a relaxation, or of the soonest attempt, up to that of the choice.
 */
export function meanTimeOf({ study, freedom }: Outlook, choice: AttackerChoice): MeanTime {
  checkNegations(study.structure, 'mean time', study.question);
  const own = study.under(choice).meanTime();
  if (freedom.isSettled) return own;
  const { structure, model } = study;
  const floor = study.isWhole
    ? [...attemptsOf(study, freedom, [])]
        .map((attempt) => study.under(together(freedom.settled, attempt)).meanTime())
        .reduce((a, b) => (b.range[0] < a.range[0] ? b : a))
    : study.ceilingOf(relaxed(structure, model.top, new Set(structure.wiring.nodes))).meanTime();
  if (own.range[0] <= floor.range[1] && own.complete && floor.complete) return own;
  const [low, stopped] = [floor.range[0], own.stopped ?? floor.stopped];
  return { time: low, ...judged(low, own.range[1], 'bounds'), ...(stopped && { stopped }) };
}
