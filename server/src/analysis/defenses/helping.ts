import type { Engine } from '../../engine';
import type { Extended } from '../../geometry';
import { COST, type Defense } from '../../model';
import { byHarm, cheapestDespite, type Effects, effectsOf } from './blocking';

/** What a set of defenses leaves. Defenses go by their places in the list. */
interface Left {
  readonly cheapest: Extended | null;
  readonly cutters: readonly number[];
}

/** Tells whether a defense makes the cheapest attack dearer when it is added to some set of the others. */
export class Helping {
  private readonly effects: Effects;
  private readonly known = new Map<string, Left>();

  constructor(
    private readonly engine: Engine,
    private readonly defenses: readonly Defense[],
  ) {
    this.effects = effectsOf(engine, defenses);
  }

  /**
   * Where the defense adds nothing to a set, an attack that costs no more gets past both. It can then add something
   * to a larger set only if that cuts this attack, or opens a cheaper one. So only those sets are tried.
   */
  helps(defense: Defense): boolean {
    const own = this.defenses.indexOf(defense);
    const sets = new Map<string, readonly number[]>([['', []]]);
    for (const set of sets.values()) {
      const left = this.leftBy(including(set, own));
      if (byHarm(left.cheapest, this.leftBy(set).cheapest) < 0) return true;
      for (const other of [...left.cutters, ...this.effects.mayOpen]) {
        this.engine.budget.tick();
        if (other === own || set.includes(other)) continue;
        const larger = including(set, other);
        sets.set(larger.join(), larger);
      }
    }
    return false;
  }

  private leftBy(set: readonly number[]): Left {
    if (!this.known.has(set.join())) {
      const attack = cheapestDespite(
        this.engine,
        set.map((index) => this.defenses[index]),
      );
      this.known.set(set.join(), {
        cheapest: attack?.best(COST) ?? null,
        cutters: attack ? this.effects.mayCut(attack) : [],
      });
    }
    return this.known.get(set.join())!;
  }
}

function including(set: readonly number[], index: number): number[] {
  return [...set, index].sort((a, b) => a - b);
}
