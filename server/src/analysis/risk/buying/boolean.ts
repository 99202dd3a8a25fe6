import { type Gate, type NodeId, runInputs, successesNeeded } from '../../../model';
import type { Time } from '../../question';
import type { Market } from './market';
import { type Combiner, free, type Options } from './options';
import type { Parts } from './parts';
import { type Table, Tables, untimed } from './tables';

/** The options of a module of Boolean gates, from those of the modules below it. Throws `TooMuchSharing`. */
export function booleanOptions(
  market: Market,
  parts: Parts,
  combiner: Combiner,
  module: NodeId,
  time: Time,
  solved: ReadonlyMap<NodeId, Options>,
): Options {
  const { own, children } = parts.modules.contentsOf(module);
  const tables = new Tables(parts, own, combiner);
  for (const child of children) tables.known.set(child, untimed(solved.get(child)!));
  const uses = (ids: readonly NodeId[]): Table[] => ids.map((id) => tables.use(id));
  const all = (factors: readonly Table[]): Table => tables.vote(factors.length, factors);
  for (const id of own) {
    const node = market.model.nodes[id];
    const byItself =
      node.kind === 'leaf'
        ? untimed(free(market.chanceOf(id, time)))
        : tables.vote(successesNeeded(node as Gate), uses(runInputs(node)));
    const [guards, triggers] = [uses(parts.guardsOf(id)), uses(parts.triggersOf(id))];
    const orForced = (table: Table): Table =>
      triggers.length > 0 ? tables.vote(1, [table, ...triggers]) : table;
    // A step that is not bought can still be forced, and a leaf that is blocked cannot.
    const open =
      market.buyer === 'attacker'
        ? orForced(all([byItself, ...guards]))
        : all([orForced(byItself), ...guards]);
    tables.known.set(id, node.blocked ? all([open, untimed(free(0))]) : open);
  }
  return tables.known.get(module)!.options;
}
