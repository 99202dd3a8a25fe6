import type { Engine } from '../../engine';
import { max, type Rational, ZERO } from '../../geometry';
import { type Defense, hasType, type NodeId } from '../../model';
import { engineDespite } from './blocking';

/** The most that any change to a node can add to the cheapest attack. Undefined where no limit is known. */
export type Headroom = (id: NodeId) => Rational | undefined;

/**
 * A split gate never costs more than it does with every defense deployed, as the attacker can turn to its other
 * inputs. That limits what can be gained below it. No defense may open an attack.
 */
export function headroomOf(
  engine: Engine,
  parts: ReadonlySet<NodeId>,
  defenses: readonly Defense[],
): Headroom {
  const { structure } = engine;
  const [lowest, highest] = [engine, engineDespite(engine, defenses)].map((each) => each.cheapestOfModules());
  const rooms = new Map<NodeId, Rational | undefined>();
  for (const id of structure.order.toReversed()) {
    const parent = structure.parentOf(id);
    const from = parts.has(parent) && lowest(hasType(structure.model.nodes[parent], 'or') ? id : parent);
    const own = from ? highest(parent)?.sub(from) : undefined;
    const above = rooms.get(parent);
    rooms.set(id, own && !above?.lt(own) ? max(own, ZERO) : above);
  }
  return (id) => rooms.get(rooms.has(id) ? id : structure.parentOf(id));
}
