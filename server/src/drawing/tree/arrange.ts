// Chooses what to fold, and which way the tree runs, for the space that there is.
import { grouped } from '../../common';
import type { Size } from '../canvas';
import { layOutRight } from './left-right';
import { spanOf, type TreeLayout } from './places';
import { type Scene, shareOf, subjectOf } from './scene';
import { layOutDown } from './top-down';
import { type Folding, type Slot, unfold } from './unfold';

/** A tree of up to this many nodes opens whole. A larger one opens its first levels, up to that many places. */
const SMALL_TREE = 120;
const FIRST_PLACES = 60;
/** More places than this would make a page slow. Past them, gates still open one by one. */
const CAPACITY = 2000;
/** A gate of no more inputs than this keeps those beside the way to a wanted node, if there is room. */
const FEW_INPUTS = 8;
/** How many of the most important leaves are brought into the picture of a large tree. */
const IMPORTANT_LEAVES = 5;

export interface Wishes extends Pick<Folding, 'shown'> {
  /** Folds nothing that the capacity leaves room for. */
  readonly whole?: boolean;
  readonly capacity?: number;
  /** A node to bring into the picture. */
  readonly sought?: number;
}

/**
 * The picture is no wider than the space, and may be much taller. It is the fullest one that has the lit scenario
 * within the height, or else the one that has nothing but the scenario.
 */
export function arrange(scene: Scene, space: Size, wishes: Wishes = {}): TreeLayout {
  const { tree, roles } = scene;
  const { whole, capacity = CAPACITY, shown, sought } = wishes;
  const room = whole || tree.nodes.length <= SMALL_TREE ? capacity : FIRST_PLACES;
  const marked = roles ? roles.keys() : importantLeaves(scene);
  const edited = [...tree.nodes.keys()].filter((id) => tree.nodes[id].change);
  const wanted = new Set([...(sought === undefined ? [] : [sought]), ...marked, ...edited]);

  const layOut = (roots: Slot[], direction: TreeLayout['direction']): TreeLayout => {
    const down = direction === 'down' ? layOutDown(scene, roots, space.width) : undefined;
    return down && down.width <= space.width ? down : layOutRight(scene, roots, space.width);
  };
  const suits = (layout: TreeLayout): boolean => {
    const drawn = drawnIn(layout);
    if (whole) return sought === undefined || drawn.has(sought);
    const lit = layout.placed.filter(({ slot }) => subjectOf(scene, slot).role);
    return [...wanted].every((id) => drawn.has(id)) && spanOf(layout, lit).height <= space.height;
  };
  const tries = [
    [{ room, capacity }, 'down'],
    [{ room, capacity }, 'right'],
    [{ room, capacity, wanted, fewInputs: FEW_INPUTS }, 'right'],
    [{ room, capacity, wanted }, 'right'],
  ] as const;
  for (let index = 0; ; index++) {
    const [folding, direction] = tries[index];
    const layout = layOut(unfold(tree, folding), direction);
    // The analyst's own folds come last, so that a fold does not turn the picture or open other gates.
    if (index === tries.length - 1 || suits(layout))
      return shown?.size ? layOut(unfold(tree, { ...folding, shown }), layout.direction) : layout;
  }
}

function importantLeaves({ tree, importance }: Scene): number[] {
  const shares = tree.nodes.map((node) => shareOf(node, importance) ?? 0);
  const shaded = [...shares.keys()].filter((id) => shares[id] > 0);
  return shaded.sort((a, b) => shares[b] - shares[a]).slice(0, IMPORTANT_LEAVES);
}

function drawnIn({ placed }: TreeLayout): Set<number | null> {
  return new Set(placed.filter(({ slot }) => slot.kind === 'node').map(({ slot }) => slot.node));
}

/** How much of the tree is drawn, or nothing when all of it is. */
export function foldedNote({ tree, roles = new Map() }: Scene, layout: TreeLayout): string | undefined {
  if (layout.placed.every(({ slot }) => slot.hidden === 0)) return undefined;
  const drawn = drawnIn(layout);
  const lacking = [...roles.keys()].filter((id) => !drawn.has(id)).length;
  const note = `${grouped(drawn.size)} of ${grouped(tree.nodes.length)} nodes shown`;
  return lacking > 0 ? `${note}; ${grouped(lacking)} of the scenario's are folded` : note;
}
