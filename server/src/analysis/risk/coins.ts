import { ONE } from '../../geometry';
import { guardedBy, hardeningsOf, type Model, uncertainDefensesOf } from '../../model';
import { Grafting } from './grafting';

/**
 * The model with a coin for each applied defense that may not work: a leaf that succeeds when the defense does not,
 * and that each of its nodes needs. New nodes come after the model's own.
 */
export function withCoins(model: Model): Model {
  const uncertain = uncertainDefensesOf(model);
  if (uncertain.length === 0) return model;
  // The coins now say when a block works, so a sure leaf need not fail in their place.
  const nodes = model.nodes.map((node) =>
    node.kind === 'leaf' && node.isDoubted ? { ...node, isDoubted: false } : node,
  );
  const grafting = new Grafting({ ...model, nodes });
  for (const defense of uncertain) {
    const guarded = guardedBy(defense);
    const coin = grafting.leaf({ ...model.nodes[guarded[0]], name: defense.name }, ONE.sub(defense.chance!));
    for (const id of guarded) grafting.guard(id, coin);
  }
  // The applied defenses lose their chances, so that a second call adds no coins.
  const applied = model.applied!.map((each) =>
    each.chance ? { ...each, chance: undefined, effects: hardeningsOf(each) } : each,
  );
  return { ...grafting.model, applied };
}
