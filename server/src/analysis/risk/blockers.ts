// The searches for plans by probability are quick for defenses that block. Most others can be put in that form.
import { ONE, type Rational, ZERO } from '../../geometry';
import {
  blocker,
  COST,
  type Defense,
  guardedBy,
  type Hardening,
  hardeningsOf,
  hasRandomTime,
  type Leaf,
  type Model,
  type NodeId,
  ratedMeasureIn,
  weightNames,
} from '../../model';
import { boundsOf } from '../problem';
import { Grafting } from './grafting';
import type { Study } from './study';

/**
 * The study's model with the same probability under each plan, and the defenses on offer as they then are. A coin, a
 * factor on `prob` or a delay becomes a new leaf, beside a bypass that the defense blocks. Effects that cannot change
 * the probability are dropped, and any other hardening stays.
 * @param isPriced Whether costs matter, as they do under a budget.
 */
export function asBlockers(
  { model, structure, question }: Study,
  onOffer: readonly Defense[],
  isPriced: boolean,
): { model: Model; onOffer: Defense[] } {
  const grafting = new Grafting(model);
  const relevant = new Set(structure.wiring.nodes);
  const defenses = onOffer.map((defense): Defense => {
    const label = { name: defense.name, origin: model.nodes[model.top].origin };
    const blocked = defense.chance ? [] : guardedBy(defense);
    const bypassed = (prob: Rational, time = ZERO): NodeId => {
      blocked.push(grafting.leaf(label, ONE));
      return grafting.gate(label, 'or', [blocked.at(-1)!, grafting.leaf(label, prob, time)]);
    };
    const coin = defense.chance && bypassed(ONE.sub(defense.chance));
    if (coin !== undefined) for (const id of guardedBy(defense)) grafting.guard(id, coin);

    const stays = ({ kind, node, attribute, amount }: Hardening): boolean => {
      if (!relevant.has(node)) return false;
      if (kind === 'raise')
        return boundsOf(model, question).some((bound) => ratedMeasureIn(model, bound) === attribute);
      if (weightNames(model).includes(attribute)) return isPriced && attribute === COST;
      const leaf = model.nodes[node] as Leaf;
      if (attribute === 'lambda' || structure.canComeUp(node) || structure.wiring.forcersOf(node).length > 0)
        return true;
      if (!grafting.isBelowPlainGates(node) || (attribute === 'prob' && amount.gt(1))) return true;
      if (attribute === 'prob') grafting.guard(node, bypassed(amount));
      else if (!hasRandomTime(leaf)) grafting.delay(node, bypassed(ONE, amount));
      return false;
    };
    const kept = hardeningsOf(defense).filter(stays);
    const blocking = blocker(defense.name, defense.price, blocked);
    return { ...blocking, effects: [...blocking.effects, ...kept] };
  });
  const applied = model.applied ?? [];
  return { model: { ...grafting.model, applied, defenses: [...applied, ...defenses] }, onOffer: defenses };
}
