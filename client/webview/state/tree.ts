import * as v from 'valibot';
import type { Tree } from '../../../server/src/presentation/pictures';
import {
  arrange,
  type Placed,
  type Scene,
  type Size,
  type TreeLayout,
} from '../../../server/src/drawing/live';

/** What the analyst has done to the picture of a file's tree. */
export const TreeChoices = v.object({
  shaded: v.boolean(),
  /** The scenario that was selected when the fields below were set. They hold for no other. */
  selected: v.nullable(v.string()),
  /** How many inputs to show of a gate, or roots for null. */
  shown: v.array(v.tuple([v.nullable(v.string()), v.number()])),
  whole: v.boolean(),
  /** The node that was last searched for. */
  found: v.nullable(v.string()),
});
export type TreeChoices = v.InferOutput<typeof TreeChoices>;

export const FIRST_TREE_CHOICES: TreeChoices = {
  shaded: true,
  selected: null,
  shown: [],
  whole: false,
  found: null,
};

type Folds = Pick<TreeChoices, 'shown' | 'whole' | 'found'>;

/** How many more inputs a click shows. */
const PAGE = 24;

/** Each selection starts with no folds of the analyst's, as they might hide it. */
export function choicesFor(choices: TreeChoices, selected: string | null): TreeChoices {
  return choices.selected === selected
    ? choices
    : { ...FIRST_TREE_CHOICES, shaded: choices.shaded, selected };
}

export function layoutOf(scene: Scene, space: Size, { shown, whole, found }: Folds): TreeLayout {
  const ids = new Map<string | null, number | null>(scene.tree.nodes.map(({ name }, id) => [name, id]));
  ids.set(null, null);
  const byId = new Map(
    shown.filter(([name]) => ids.has(name)).map(([name, count]) => [ids.get(name)!, count]),
  );
  return arrange(scene, space, { shown: byId, whole, sought: ids.get(found) ?? undefined });
}

/** Folds or unfolds the gate at a place, or shows another page of inputs for a `more`. */
export function toggled(tree: Tree, shown: Folds['shown'], { slot }: Placed): Folds['shown'] {
  const gate = slot.node === null ? undefined : tree.nodes[slot.node];
  const name = gate?.name ?? null;
  const count = (gate?.inputs ?? tree.roots).length;
  const next = slot.hidden === 0 ? 0 : count - slot.hidden + PAGE;
  return [...shown.filter(([other]) => other !== name), [name, next]];
}
