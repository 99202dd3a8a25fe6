import { type Rational, sign, ZERO } from '../../geometry';
import type { Defense, NodeId } from '../../model';
import type * as ast from '../generated/ast';
import { code, named } from '../names';
import { replacing } from '../problem';
import { spanOf, tokenOf } from '../syntax/cst';
import { tokenOfReference } from '../syntax/parser';
import type { Context } from './context';
import { resolveNode } from './references';
import type { Values } from './values';

/** @param isNoGate Whether the node is a statement that never succeeds or fails, such as a general FDEP. */
export function lowerDefenses(
  context: Context,
  values: Values,
  isNoGate: (id: NodeId) => boolean,
): Defense[] {
  const { report } = context;
  return context.file.defenses.map((defense) => {
    if (defense.blocks.length === 0 && !context.isIncomplete(defense)) {
      report.error(
        tokenOf(defense, 'NAME'),
        `The defense ${named(defense.name)} blocks nothing. Name a node after \`blocks\`.`,
      );
    }
    const blocks = new Set<NodeId>();
    for (const reference of defense.blocks) {
      const id = resolveNode(context, defense, reference);
      if (id === undefined) continue;
      const token = tokenOfReference(reference);
      if (blocks.has(id)) report.warning(token, `${named(defense.name)} blocks ${named(token.image)} twice.`);
      else if (isNoGate(id)) {
        report.warning(
          token,
          `${named(token.image)} is no gate of the tree, so blocking it changes nothing. Block one of its inputs.`,
        );
      }
      blocks.add(id);
    }
    return { name: defense.name, price: priceOf(context, values, defense), blocks: [...blocks] };
  });
}

function priceOf({ report }: Context, values: Values, { name, price }: ast.Defense): Rational {
  if (!price) return ZERO;
  if (price.name.toLowerCase() !== 'price') {
    const token = tokenOf(price, 'ATTRIBUTE');
    report.error(
      token,
      `A defense has a \`price\`, but no ${code(price.name)}.`,
      replacing('Use `price`', token, 'price'),
    );
  }
  const value = values.constant(price, 'A price') ?? ZERO;
  if (sign(value) < 0) report.error(spanOf(price), `The price of ${named(name)} is negative.`);
  return value;
}
