import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { plural } from '../../common';
import { lineHeight, Lines, round, Tooltip, translate } from '../canvas';
import type { TreeNode } from '../data';
import { Colours } from '../palette';
import { shorten } from '../text';
import { FACT_SIZE, NAME_SIZE, PADDING, type Placed } from './layout';
import { SHAPES } from './symbols';

/** The part that a node plays in the selected scenario. */
export type Role = 'step' | 'gate' | 'forced';

const STEM = 6;

export function describeNode({ name, type, facts, defenses, blocked }: TreeNode): string[] {
  const guards = defenses.map((defense) => `defense ${defense}`);
  return [type ? `${name} (${type})` : name, ...facts, ...guards, ...(blocked ? ['blocked'] : [])];
}

/** Whether an input of the node is a dependent of an FDEP or a PDEP. */
export function forces({ symbol, inputs }: TreeNode, input: number | null): boolean {
  return ['fdep', 'dependency', 'pdep'].includes(symbol) && input !== inputs[0];
}

/** Whether the node only refers to its inputs, and neither starts them nor listens to them. */
export function refers({ symbol }: TreeNode): boolean {
  return ['mutex', 'seq', 'annotation'].includes(symbol);
}

interface NodeProps {
  readonly placed: Placed;
  readonly node: TreeNode;
  readonly role?: Role;
}

/** A box with the node's name, and its symbol below, hung from (0, 0). */
export function NodeShape({ placed, node, role }: NodeProps): VNode {
  const { ink, muted, surface, accent, tint, good } = useContext(Colours);
  const { width, height, slot } = placed;
  const isReference = slot.kind === 'reference';
  const { outline, detail } = SHAPES[isReference ? 'reference' : node.symbol];
  const caption = isReference ? '' : role === 'forced' ? 'forced' : node.type;
  const factsTop = PADDING + placed.name.length * lineHeight(NAME_SIZE);
  const defensesTop = factsTop + placed.facts.length * lineHeight(FACT_SIZE);
  const pen = {
    fill: role ? tint : surface,
    stroke: role ? accent : node.blocked ? good : muted,
    'stroke-width': role || node.blocked ? 2 : 1,
    'stroke-dasharray': node.symbol === 'annotation' || role === 'forced' ? '4 2' : undefined,
  };
  return (
    <>
      <Tooltip lines={[...describeNode(node), ...(isReference ? ['shared: drawn in full elsewhere'] : [])]} />
      <g {...pen} stroke-linejoin="round">
        <rect x={round(-width / 2)} width={round(width)} height={height} rx={3} />
        <g transform={translate(0, height + STEM)}>
          <path d={`M0 0V-${STEM}${outline}`} fill={role === 'step' && !isReference ? accent : undefined} />
          {detail && <path d={detail} fill="none" stroke-width={1.2} />}
          {node.blocked && <path d="M-10-1L10 19M10-1L-10 19" stroke={good} stroke-width={2.5} />}
        </g>
      </g>
      <Lines lines={placed.name} x={0} top={PADDING} fontSize={NAME_SIZE} fill={ink} />
      <Lines lines={placed.facts} x={0} top={factsTop} fontSize={FACT_SIZE} fill={role ? ink : muted} />
      <Lines lines={placed.defenses} x={0} top={defensesTop} fontSize={FACT_SIZE} fill={good} />
      {caption && (
        <text x={15} y={height + STEM + 15} font-size={9} fill={muted}>
          {shorten(caption, width / 2 + 10, 9)}
        </text>
      )}
    </>
  );
}

/** Stands for inputs, or for roots, that are left out. */
export function MoreShape({ placed: { width, height, name } }: { readonly placed: Placed }): VNode {
  const { ink, muted, paper } = useContext(Colours);
  const box = { x: round(-width / 2), width: round(width), height, rx: height / 2 };
  return (
    <>
      <rect {...box} fill={paper} stroke={muted} stroke-dasharray="3 2" />
      <Lines lines={name} x={0} top={PADDING} fontSize={NAME_SIZE} fill={ink} />
    </>
  );
}

/** Beside a gate's symbol: a plus when it is folded, and a minus when it is open. */
export function FoldMark({ placed: { height, slot } }: { readonly placed: Placed }): VNode {
  const { ink, muted, paper } = useContext(Colours);
  const folded = slot.hidden > 0;
  return (
    <g transform={translate(-25, height + STEM + 13)} data-fold={folded ? 'folded' : 'open'}>
      <Tooltip lines={[folded ? `${plural(slot.hidden, 'input')} folded` : 'Fold']} />
      <circle r={12} fill="transparent" />
      <circle r={7} fill={folded ? ink : paper} stroke={muted} />
      <path d={folded ? 'M-4 0H4M0-4V4' : 'M-4 0H4'} stroke={folded ? paper : muted} stroke-width={1.5} />
    </g>
  );
}
