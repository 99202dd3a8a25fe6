// Which of the best attacks each defense stops.
import type { Attack, Engine } from '../../engine';
import { compareExtended } from '../../geometry';
import { type Defense, guardedBy, type NodeId } from '../../model';
import type { Coverage } from '../answers';
import { engineDespite } from './blocking';
import { Influence } from './influence';

const MOST_ATTACKS = 5;

/** What each defense does by itself to the first few attacks by a measure. */
export function coverageOf(engine: Engine, defenses: readonly Defense[], measure: string): Coverage {
  const listed: Attack[] = [];
  engine.list({ goal: 'irredundant', sort: measure, wanted: MOST_ATTACKS }, (attack) => listed.push(attack));
  // Scenarios with the same steps differ only in their totals, and the first has the best.
  const attacks = listed.filter(
    ({ steps }, at) => listed.findIndex((other) => other.steps.join() === steps.join()) === at,
  );
  const influence = new Influence(engine, defenses, measure);
  const cutters = attacks.map((attack) => new Set(influence.cuttersOf(attack).map(({ index }) => index)));
  const placesWhere = (test: (attack: Attack, at: number) => boolean): number[] =>
    [...attacks.keys()].filter((at) => test(attacks[at], at));
  return {
    attacks: attacks.map((attack) => ({ steps: attack.steps, best: attack.best(measure) })),
    defenses: defenses.map((defense, index) => {
      let despite: Engine | undefined;
      const left = attacks.map((attack, at) =>
        cutters[at].has(index)
          ? (despite ??= engineDespite(engine, [defense])).attacksWith(attack.steps)
          : [attack],
      );
      const isWorse = (attack: Attack, at: number): boolean =>
        left[at].length > 0 &&
        left[at].every((each) => compareExtended(each.score(measure), attack.score(measure)) > 0);
      const guarded = defense.chance ? guardedBy(defense) : [];
      const isGuarded = (id: NodeId): boolean => guarded.includes(id);
      return {
        name: defense.name,
        stops: placesWhere((_, at) => left[at].length === 0),
        mayStop: placesWhere(
          ({ steps, counted }, at) => left[at].length > 0 && [...steps, ...counted].some(isGuarded),
        ),
        hardens: placesWhere(isWorse),
      };
    }),
  };
}
