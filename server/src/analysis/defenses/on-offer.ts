// The defenses that a search among scenarios can buy.
import { named } from '../../common';
import {
  applyDefenses,
  type Defense,
  type Effect,
  hardeningsOf,
  hasType,
  hasZeroRate,
  type Model,
  type NodeId,
  onOfferIn,
} from '../../model';
import { FLAGS } from '../controls';
import { type Question, RefusalError } from '../question';

/**
 * Where steps of rate 0 are skipped, a factor of 0 on `prob` or `lambda` is a block. Throws `RefusalError` where it is
 * not quite one: an FDEP can still force the leaf, or it takes other defenses to tell.
 */
export function onOfferFor(model: Model, { deploy, skipZeroRates, controls = FLAGS }: Question): Defense[] {
  const onOffer = onOfferIn(model, deploy);
  if (!skipZeroRates) return onOffer;
  const inPlace = model.defenses.filter((defense) => !onOffer.includes(defense));
  const [before, withAll] = [inPlace, model.defenses].map((defenses) => applyDefenses(model, defenses));
  const dependents = new Set(
    model.nodes.flatMap((node) =>
      node.kind === 'dependency' || hasType(node, 'fdep') ? node.inputs.slice(1) : [],
    ),
  );
  return onOffer.map((defense) => {
    const scaled = hardeningsOf(defense).filter(({ attribute }) => ['prob', 'lambda'].includes(attribute));
    if (scaled.length === 0) return defense;
    const alone = applyDefenses(before, [defense]);
    const blocks = (id: NodeId, isFactorZero: boolean): boolean => {
      const [was, is, ends] = [before, alone, withAll].map(({ nodes }) => hasZeroRate(nodes[id]));
      if (was === is && (is === ends || !isFactorZero)) return false;
      if (is && ends && !dependents.has(id) && !defense.chance) return true;
      const { name, origin } = model.nodes[id];
      throw new RefusalError(
        `${named(defense.name)} bears on whether ${named(name)} has the rate 0, and is not the same as a block of it. So no plan can be given with ${controls.skipZeroRates}. Write \`blocks\` in its place, or leave that out.`,
        origin,
      );
    };
    const blocked = scaled.filter(({ node, amount }) => blocks(node, amount.equals(0)));
    const effects = blocked.map(({ node }): Effect => ({ kind: 'block', node }));
    return { ...defense, effects: [...defense.effects, ...effects] };
  });
}
