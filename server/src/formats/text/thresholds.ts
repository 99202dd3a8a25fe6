import type { Curve, Scenario, Stretch } from '../../analysis';
import { plural } from '../../common';
import { COST, type Model, type NodeId, sameTotals, TIME } from '../../model';
import { listedNames } from '../names';
import { wordBest, wordRange } from '../wording';
import { tableLines } from './layout';

/** A table for each curve that has a threshold. An attack is named by its number if it is listed. */
export function* thresholdLines(
  model: Model,
  curves: readonly Curve[],
  listed: readonly Scenario[],
): Generator<string> {
  for (const { parameter, measure, stretches } of curves) {
    if (stretches.length < 2) continue;
    const attacks = stretches.flatMap(({ best }) => (best ? [new Set(best.steps)] : []));
    const attackOf = ({ steps, totals }: NonNullable<Stretch['best']>): string[] => {
      const index = listed.findIndex(
        (scenario) => sameSteps(scenario.steps, steps) && totals && sameTotals(scenario.totals, totals),
      );
      if (index >= 0) return [`scenario ${index + 1}`];
      const own = steps.filter((step) => !attacks.every((attack) => attack.has(step)));
      const common = steps.length - own.length;
      if (own.length === 0 || common === 0) return listedNames(model, steps);
      return [...listedNames(model, own), `and ${plural(common, 'step')} that all of these have`];
    };
    const rows = stretches.map((stretch) => ({
      cells: [
        wordRange(parameter, stretch),
        (stretch.best ? `${measure} ` : '') + wordBest(parameter, stretch.best),
      ],
      list: stretch.best ? attackOf(stretch.best) : [],
    }));
    yield* ['', `${superlative(measure)} by ${parameter}:`];
    yield* tableLines(rows, '  ');
  }
}

function superlative(measure: string): string {
  return measure === COST ? 'Cheapest attack' : measure === TIME ? 'Fastest attack' : `Most ${measure}`;
}

function sameSteps(a: readonly NodeId[], b: readonly NodeId[]): boolean {
  return a.length === b.length && a.every((step, index) => step === b[index]);
}
