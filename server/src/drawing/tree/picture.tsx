import type { SVGAttributes, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { Canvas, round, translate } from '../canvas';
import type { ScenarioRow, Tree } from '../data';
import { Colours } from '../palette';
import { layOutTree, type Placed, ROW_GAP, SYMBOL_HEIGHT, type TreeLayout } from './layout';
import { FoldMark, forces, MoreShape, NodeShape, refers, type Role } from './node';
import { type Folding, unfold } from './unfold';

const FADED = 0.52;

export type Roles = ReadonlyMap<number, Role>;

export function rolesIn({ nodes }: Tree, row: Pick<ScenarioRow, 'steps' | 'forced' | 'gates'>): Roles {
  const byName = new Map<string, Role>();
  for (const name of row.gates) byName.set(name, 'gate');
  for (const name of row.forced) byName.set(name, 'forced');
  for (const name of row.steps) byName.set(name, 'step');
  const roles = new Map<number, Role>();
  nodes.forEach(({ name }, id) => {
    const role = byName.get(name);
    if (role) roles.set(id, role);
  });
  return roles;
}

interface ShapesProps {
  readonly tree: Tree;
  readonly layout: TreeLayout;
  /** With these, the nodes that play no part fade. */
  readonly roles?: Roles;
  /** Makes the picture live: further attributes for each place. */
  readonly attributesOf?: (placed: Placed, index: number) => SVGAttributes<SVGGElement>;
}

export function TreeShapes({ tree, layout, roles, attributesOf }: ShapesProps): VNode {
  const { muted, accent } = useContext(Colours);
  const nodeOf = ({ slot }: Placed): number | null => (slot.kind === 'more' ? null : slot.node);
  const roleOf = (placed: Placed): Role | undefined => roles?.get(nodeOf(placed) ?? -1);
  const paths = { plain: '', lit: '', forcing: '', referring: '' };
  for (const parent of layout.placed) {
    for (const child of parent.children) {
      const node = tree.nodes[nodeOf(parent)!];
      if (refers(node)) paths.referring += link(parent, child);
      else if (forces(node, nodeOf(child))) paths.forcing += `${link(parent, child)}m-4-6l4 6l4-6`;
      else paths[roleOf(parent) && roleOf(child) ? 'lit' : 'plain'] += link(parent, child);
    }
  }
  return (
    <>
      <g fill="none" stroke={muted} opacity={roles && FADED}>
        {paths.plain && <path d={paths.plain} />}
        {paths.forcing && <path d={paths.forcing} stroke-dasharray="6 2" />}
        {paths.referring && <path d={paths.referring} stroke-dasharray="1.5 2.5" />}
      </g>
      {paths.lit && <path d={paths.lit} fill="none" stroke={accent} stroke-width={2.5} />}
      {layout.placed.map((placed, index) => {
        const [id, role] = [nodeOf(placed), roleOf(placed)];
        const folds = id !== null && (placed.slot.hidden > 0 || (attributesOf && placed.children.length > 0));
        return (
          <g
            transform={translate(placed.x, placed.y)}
            opacity={roles && !role ? FADED : undefined}
            data-lit={role}
            {...attributesOf?.(placed, index)}
          >
            {id === null ? (
              <MoreShape placed={placed} />
            ) : (
              <NodeShape placed={placed} node={tree.nodes[id]} role={role} />
            )}
            {folds && <FoldMark placed={placed} />}
          </g>
        );
      })}
    </>
  );
}

function link(parent: Placed, child: Placed): string {
  const foot = parent.y + parent.height + SYMBOL_HEIGHT;
  return `M${round(parent.x)} ${foot}V${child.y - ROW_GAP / 2}H${round(child.x)}V${child.y}`;
}

interface PictureProps {
  readonly tree: Tree;
  readonly folding: Folding;
  readonly roles?: Roles;
}

export function TreePicture({ tree, folding, roles }: PictureProps): VNode {
  const layout = layOutTree(tree, unfold(tree, { ...folding, wanted: new Set(roles?.keys()) }));
  return (
    <Canvas size={layout} label={`The tree of ${tree.nodes[tree.roots[0]].name}`}>
      <TreeShapes tree={tree} layout={layout} roles={roles} />
    </Canvas>
  );
}
