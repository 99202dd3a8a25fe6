import { type Advice, defend, paretoFront, thresholds } from '../../../analysis';
import type { Countermeasures, CurvePlot, FrontPlot } from '../../../drawing/data';
import { DAMAGE, hasOnlyChances, measuredBy, type Model, type StopReason } from '../../../model';
import { displayAdvice, displayCurve, displayFront } from '../../display';
import { buying, premisesOf } from '../../premises';
import { type Ask, EXTRA, type Part } from './parts';

export interface Decisions {
  /** Of the first two measures, then of the first and the damage. */
  readonly fronts: readonly Part<FrontPlot>[];
  readonly curves: Part<readonly CurvePlot[]>;
  /** Absent for a fault tree, whose defenses go by probability. */
  readonly advice?: Part<Countermeasures>;
  readonly known?: Advice;
  readonly stopped?: StopReason;
}

export function decisionsOf(model: Model, ask: Ask): Decisions {
  const measured = measuredBy(model);
  const { measures } = measured;
  const frontOf = (other: string, share?: number): Part<FrontPlot> => {
    const front = paretoFront(model, [measures[0], other], ask(share));
    return { shown: displayFront(model, front), stopped: front.stopped };
  };
  const fronts = measures.length > 1 ? [frontOf(measures[1])] : [];
  const { curves, ...curvesFound } = thresholds(model, ask());
  const known = hasOnlyChances(measured) ? undefined : defend(model, buying(ask()));
  const premises = premisesOf(model, buying(ask()), curvesFound);
  const stopped = fronts.at(0)?.stopped ?? curvesFound.stopped ?? known?.stopped;
  if (measures.indexOf(DAMAGE) > 1) fronts.push(frontOf(DAMAGE, EXTRA));
  return {
    fronts,
    curves: {
      shown: curves
        .filter(({ measure }) => measures.includes(measure))
        .map((curve) => displayCurve(model, curve)),
      stopped: curvesFound.stopped,
    },
    advice: known && { shown: displayAdvice(model, known, premises, ask().maxPrice), stopped: known.stopped },
    known,
    stopped,
  };
}
