import { remembered } from '../../../common';
import { ZERO } from '../../../geometry';
import { bareLeaf, type NodeId, untilStopped } from '../../../model';
import type { Chances, Figure, LeafLaw } from '../../../probability';
import { unknownFigure } from '../../../probability/chance';
import type { Time } from '../../question';
import type { AttackerChoice } from '../answers';
import type { Study } from '../study';
import { Arena, type Given, type PricedChoice } from './arena';
import { arenasOf } from './arenas';
import { beats, higher, ranging } from './figures';
import { type Freedom, skipping, together } from './freedom';
import { withoutTies } from './relaxation';
import { stepPicker } from './steps';
import { attemptsOf, checkTimesSettled } from './whole';

/** A figure that is the highest over the attacker's choices, and a choice that reaches its low end. */
export interface Best {
  readonly figure: Figure;
  readonly choice: AttackerChoice;
}

/** Finds the best choice arena by arena, and puts their figures together. */
export class Attacker {
  private readonly arenas = new Map<string, Arena[]>();
  private readonly outsides = new Map<string, Chances>();
  private readonly searches = new Map<string, PricedChoice[]>();

  constructor(
    readonly study: Study,
    readonly freedom: Freedom,
  ) {
    if (study.isWhole) checkTimesSettled(study, freedom);
  }

  /** The best choice of an attacker with no budget. */
  best(given: Given, module = this.study.model.top): Best {
    if (this.study.isWhole) return this.bestOfAll(given);
    const rows = this.arenasIn(module, given.time).map((arena): [Arena, PricedChoice] => {
      const search = (): PricedChoice[] =>
        arena.search(given, stepPicker(arena, given.time, new Set(given.withheld)));
      return [arena, this.searched(arena, given, search)[0]];
    });
    return this.joined(module, given, skipping([]), new Map(rows));
  }

  /** The arenas around the `open` nodes. By default, those are the ones that an attacker with no budget must search. */
  arenasIn(module: NodeId, time: Time, open?: readonly NodeId[]): Arena[] {
    const { study, freedom } = this;
    if (study.isWhole) return [];
    return remembered(this.arenas, [module, time === 'inf', !open].join(), () => {
      const roots = arenasOf(freedom, module, time, open ?? [...freedom.open.keys(), ...freedom.doubtful]);
      return roots.map((root) => new Arena(study, freedom, root, roots.length));
    });
  }

  /** Caches an arena's search, by the time and by what is blocked or withheld inside that arena. */
  searched(
    { root, ids }: Arena,
    { time, blocked, withheld }: Given,
    search: () => PricedChoice[],
  ): PricedChoice[] {
    const within = [blocked, withheld].map((list) => ids.filter((id) => list.includes(id)).join());
    return remembered(
      this.searches,
      [root, time === 'inf' ? time : time.toFraction(), ...within].join(';'),
      search,
    );
  }

  /** A module's figure from a row of each of its arenas, and the choice outside them. */
  joined(
    module: NodeId,
    given: Given,
    outside: AttackerChoice,
    rows: ReadonlyMap<Arena, PricedChoice>,
  ): Best {
    const { study, freedom } = this;
    const { time, blocked, withheld } = given;
    const inside = [...rows.values()];
    const choice = together(freedom.settled, outside, ...inside.map((row) => row.choice));
    if ([...rows.keys()].some(({ root }) => root === module)) return { figure: inside[0].figure, choice };
    const whole = rows.size === 0 ? study.chances(module) : this.outsideOf(module, [...rows.keys()]);
    const chances = study
      .under(together(freedom.settled, outside, skipping(withheld)), whole)
      .with({ blocked });
    if (rows.size === 0) return { figure: study.figureOf(chances, time), choice };
    const at = (read: (figure: Figure) => number): Figure => {
      const coin = (figure: Figure): LeafLaw => ({ law: { kind: 'fixed', time: ZERO }, prob: read(figure) });
      const laws = new Map([...rows].map(([{ root }, { figure }]) => [root, coin(figure)]));
      return study.figureOf(chances.with({ laws }), time);
    };
    const figures = inside.map(({ figure }) => figure);
    const middle = at(({ probability }) => probability);
    if (figures.every(({ method }) => method === 'exact')) return { figure: middle, choice };
    const [low, high] = [0, 1].map((end) => at(({ range }) => range[end]).range[end]);
    return { figure: ranging(low, middle.probability, high, [middle, ...figures]), choice };
  }

  private bestOfAll(given: Given): Best {
    const { study, freedom } = this;
    let best: Best | undefined;
    for (const attempt of attemptsOf(study, freedom, given.withheld)) {
      const stopped = best && untilStopped(study.budget, () => study.budget.poll());
      if (stopped) return { ...best!, figure: unknownFigure(study.metric, stopped, best!.figure.range[0]) };
      const next = this.joined(study.model.top, given, attempt, new Map());
      const choice = !best || beats(next.figure, best.figure) ? next.choice : best.choice;
      best = { choice, figure: best ? higher(best.figure, next.figure) : next.figure };
    }
    return best!;
  }

  /** A module with a leaf in the place of each arena. */
  private outsideOf(top: NodeId, arenas: readonly Arena[]): Chances {
    return remembered(this.outsides, [top, ...arenas.map(({ root }) => root)].join(), () => {
      const within = new Set(arenas.flatMap(({ ids }) => ids));
      const model = withoutTies(this.study.model, ({ inputs }) => inputs.some((id) => within.has(id)));
      const nodes = [...model.nodes];
      for (const { root } of arenas) nodes[root] = { ...bareLeaf(nodes[root]), weights: nodes[root].weights };
      return this.study.chancesOf({ ...model, nodes, top });
    });
  }
}
