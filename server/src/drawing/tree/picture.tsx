import type { SVGAttributes, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { translate } from '../canvas';
import { Colours } from '../palette';
import { type LinkKind, linkPenOf } from './marks';
import { FoldMark, NodeShape } from './node';
import { canFold, type Placed, type TreeLayout } from './places';
import { forces, refers, type Scene, subjectOf } from './scene';

interface ShapesProps {
  readonly scene: Scene;
  readonly layout: TreeLayout;
  /** Draws only the rows from one height up to another, and the links that pass them. */
  readonly between?: readonly [top: number, foot: number];
  /** Makes the picture live: further attributes for each place. */
  readonly attributesOf?: (placed: Placed, index: number) => SVGAttributes<SVGGElement>;
}

export function linkKindOf(scene: Scene, { parent, slot }: Placed): LinkKind | undefined {
  if (!parent) return undefined;
  const { node, role } = subjectOf(scene, parent.slot);
  if (refers(node!)) return 'referring';
  if (forces(node!, slot.node)) return 'forcing';
  return role && subjectOf(scene, slot).role ? 'lit' : 'plain';
}

export function TreeShapes({ scene, layout, between = [0, Infinity], attributesOf }: ShapesProps): VNode {
  const palette = useContext(Colours);
  const [top, foot] = between;
  const paths: Record<LinkKind, string> = { plain: '', forcing: '', referring: '', lit: '' };
  for (const placed of layout.placed) {
    const kind = placed.y >= top && (placed.parent?.y ?? foot) < foot && linkKindOf(scene, placed);
    if (kind) paths[kind] += layout.linkTo(placed) + (kind === 'forcing' ? layout.arrowhead : '');
  }
  const highest = [...(scene.importance?.values() ?? [])].reduce((a, b) => Math.max(a, b), 0);
  return (
    <>
      {(Object.keys(paths) as LinkKind[]).map(
        (kind) => paths[kind] !== '' && <path d={paths[kind]} {...linkPenOf(palette, kind)} />,
      )}
      {layout.placed.map((placed, index) => {
        const { slot, x, y } = placed;
        if (y < top || y >= foot) return null;
        return (
          <g
            transform={translate(x, y)}
            data-lit={subjectOf(scene, slot).role}
            {...attributesOf?.(placed, index)}
          >
            <NodeShape scene={scene} layout={layout} placed={placed} highest={highest} />
            {attributesOf && canFold(slot) && (
              <FoldMark at={layout.partsOf(placed).fold} folded={slot.hidden > 0} />
            )}
          </g>
        );
      })}
    </>
  );
}
