import { ascending, remembered } from '../../common';
import type { Engine } from '../../engine';
import type { Extended } from '../../geometry';
import { COST, type Defense, type NodeId } from '../../model';
import { byHarm, engineDespite } from './blocking';
import { Influence } from './influence';
import { homesOf } from './splitting';

/** What a set of defenses leaves. Defenses go by their places in the list. */
interface Left {
  /** The set for which it was searched. */
  readonly deployed: readonly number[];
  readonly score: Extended | null;
  readonly cutters: readonly number[];
}

/**
 * Tells whether a defense makes the best attack worse when it is added to some set of the others.
 * Below split gates, it can do so for the top only if it does for each part that holds all that it blocks.
 * Small parts are asked first, since few of the others matter there.
 */
export function helping(
  engine: Engine,
  parts: ReadonlySet<NodeId>,
  defenses: readonly Defense[],
  measure: string,
): (defense: Defense) => boolean {
  const { structure } = engine;
  const searches = new Map<NodeId, Helping>();
  const searchAt = (root: NodeId): Helping =>
    remembered(searches, root, () => {
      // Counted in advance, so that an attempt that cannot afford the search does not set it up.
      engine.budget.tick((defenses.length + structure.nodes.length) >> 5);
      return new Helping(engine.with({ model: structure.model }, root), defenses, measure);
    });
  return (defense) => {
    if (defense.effects.length === 0) return false;
    const homes = homesOf(defense, structure, parts);
    const [path = [], ...others] = homes.map((home) => structure.modulesAbove([home]));
    engine.budget.tick(path.length * homes.length);
    // All paths end at the root, so what they share is as far from the end in each.
    const above = path.filter((id, place) => others.every((other) => other.at(place - path.length) === id));
    // At heights that double, so that a deep tree takes few searches.
    const asked = above.slice(0, -1).filter((_, height) => (height & (height - 1)) === 0);
    let company: readonly number[] | undefined = [];
    for (const root of [...asked, structure.root]) company &&= searchAt(root).companyOf(defense, company);
    return company !== undefined;
  };
}

/** The search for such a set, at the root of one engine. */
export class Helping {
  private readonly influence: Influence;
  private readonly known: Left[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly defenses: readonly Defense[],
    private readonly measure = COST,
  ) {
    this.influence = new Influence(engine, defenses, measure);
  }

  /** Whether more defenses never make the best attack better. */
  get isMonotone(): boolean {
    return this.influence.mayOpen.length === 0;
  }

  /**
   * A set to which the defense adds something, if there is one. The guess is tried first.
   * Where it adds nothing to a set, an attack that is as good gets past both. It can then add something
   * to a larger set only if that cuts this attack, or opens a better one. So only those sets are tried.
   * A set is passed over, with all larger ones, unless `matters` accepts the score that it leaves.
   */
  companyOf(
    defense: Defense,
    guess: readonly number[],
    matters?: (score: Extended | null) => boolean,
  ): readonly number[] | undefined {
    const own = this.defenses.indexOf(defense);
    const sets = new Map([guess, []].map((set) => [set.join(), set]));
    for (const set of sets.values()) {
      const before = this.leftBy(set);
      if (matters?.(before.score) === false) continue;
      const left = this.leftBy(including(set, own));
      if (byHarm(left.score, before.score) < 0) return set;
      for (const other of [...left.cutters, ...this.influence.mayOpen]) {
        this.engine.budget.tick();
        if (other === own || set.includes(other)) continue;
        const larger = including(set, other);
        sets.set(larger.join(), larger);
      }
    }
    return undefined;
  }

  /** What a smaller set leaves is left by this one too, unless the rest can cut that attack or open another. */
  private leftBy(set: readonly number[]): Left {
    const { engine, influence, known } = this;
    const holds = ({ deployed, cutters }: Left): boolean =>
      deployed.every((index) => set.includes(index)) &&
      set.every(
        (index) =>
          deployed.includes(index) || !(cutters.includes(index) || influence.mayOpen.includes(index)),
      );
    engine.budget.tick(known.length >> 4);
    const earlier = known.find(holds);
    if (earlier) return earlier;
    const attack = engineDespite(
      engine,
      set.map((index) => this.defenses[index]),
    ).best(this.measure);
    const left = {
      deployed: set,
      score: attack?.score(this.measure) ?? null,
      cutters: attack ? influence.cuttersOf(attack).map(({ index }) => index) : [],
    };
    known.push(left);
    return left;
  }
}

function including(set: readonly number[], index: number): number[] {
  return ascending([...set, index]);
}
