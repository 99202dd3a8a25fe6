// An edit that makes no attack on a module any better makes none on the top any better, and a module is quick to search.
import type { Engine } from '../../engine';
import { hasType, type NodeId, TIME } from '../../model';
import { Shape } from './shape';
import { sizesOf } from './small-modules';
import { Terms } from './terms';

/** A module is worth a search where it is so many times smaller than the next one that is. */
const SMALLER = 4;

/**
 * Some modules that hold all that differs for a measure, innermost first, each with an engine for either model.
 * The top's best total rises and falls with that of each. `same` is where nothing differs.
 */
export function surroundingsOf(engines: readonly Engine[], measure: string): Engine[][] | 'same' {
  const isComposed = ({ problem, structure, domain }: Engine): boolean =>
    problem.filters.length === 0 &&
    domain.key === engines[0].domain.key &&
    (measure === TIME || structure.weightNames.includes(measure));
  if (!engines.every(isComposed)) return [];
  const shapes = engines.map((engine) => new Shape(engine, new Terms()));
  const changed = changedIn(shapes, measure);
  if (changed.every(({ length }) => length === 0)) return 'same';
  const paths = shapes.map((shape, side) => pathTo(changed[side], shape));
  const sizes = sizesOf(shapes[0]);
  const found: Engine[][] = [];
  let size = sizes[shapes[0].structure.root];
  for (const [depth, id] of paths[0].entries()) {
    if (depth >= paths[1].length || shapes[0].labelOf(id) !== shapes[1].labelOf(paths[1][depth])) break;
    if (sizes[id] * SMALLER > size) continue;
    size = sizes[id];
    found.unshift(
      engines.map((engine, side) => engine.with({ model: engine.structure.model }, paths[side][depth])),
    );
  }
  return found;
}

/** For each model, the nodes that have no equal in the other. */
function changedIn(shapes: readonly Shape[], measure: string): NodeId[][] {
  const keys = shapes.map((shape) => {
    const { structure } = shape;
    const amounts = (id: NodeId): string =>
      measure === TIME
        ? ''
        : `${structure.weight(id, measure).key} ${structure.forcedWeight(id, measure).key}`;
    return new Map(structure.nodes.map((id) => [shape.describe(id) + amounts(id), id]));
  });
  return keys.map((own, side) => [...own].flatMap(([key, id]) => (keys[1 - side].has(key) ? [] : id)));
}

/** The modules that hold all these nodes, from the top down through gates that only add up or pick among their inputs. */
function pathTo(changed: readonly NodeId[], shape: Shape): NodeId[] {
  const { structure } = shape;
  const [own, above] = [new Set(changed), new Set(structure.modulesAbove(changed))];
  const path = [structure.root];
  for (const id of path) {
    const isPassed =
      !own.has(id) &&
      !shape.isTimed(id) &&
      structure.isPlain(id) &&
      hasType(structure.model.nodes[id], 'and', 'or', 'vot', 'sand');
    const ways = isPassed ? structure.childrenOf(id).filter((child) => above.has(child)) : [];
    if (ways.length === 1) path.push(ways[0]);
  }
  return path;
}
