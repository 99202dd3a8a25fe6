// The marks that a picture and its legend share.
import type { SVGAttributes, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { TreeNode } from '../../presentation/pictures';
import { type Position, translate } from '../canvas';
import { Colours, type Palette } from '../palette';
import type { Shield } from './labels';
import type { Role } from './scene';
import { SHAPES } from './symbols';

export type Pen = Pick<SVGAttributes<SVGGElement>, 'fill' | 'stroke' | 'stroke-width' | 'stroke-dasharray'>;

/** A lit node has a heavier line as well as a colour. */
export function penOf({ surface, muted, accent, tint }: Palette, role?: Role): Pen {
  if (!role) return { fill: surface, stroke: muted };
  return {
    fill: tint,
    stroke: accent,
    'stroke-width': 2,
    'stroke-dasharray': role === 'forced' ? '4 2' : undefined,
  };
}

/** The outline of a node that an edit has touched. Its label says the same in a word. */
export function changePenOf(
  { surface, good, bad, accent }: Palette,
  change: NonNullable<TreeNode['change']>,
): Pen {
  const stroke = { added: good, removed: bad, changed: accent }[change];
  return {
    fill: surface,
    stroke,
    'stroke-width': 2,
    'stroke-dasharray': change === 'removed' ? '4 2' : undefined,
  };
}

export type LinkKind = 'plain' | 'lit' | 'forcing' | 'referring';

export function linkPenOf({ muted, accent }: Palette, kind: LinkKind): Pen {
  if (kind === 'lit') return { fill: 'none', stroke: accent, 'stroke-width': 2 };
  const dashes = { plain: undefined, forcing: '6 2', referring: '1.5 2.5' };
  return { fill: 'none', stroke: muted, 'stroke-dasharray': dashes[kind] };
}

/** The fill of a leaf whose importance is this part of the highest. Text stays legible on all of them. */
export function shadeOf({ bad }: Palette, part: number): SVGAttributes<SVGRectElement> {
  return { fill: bad, 'fill-opacity': Number((0.04 + 0.3 * part).toFixed(2)) };
}

interface SymbolProps {
  readonly shape: keyof typeof SHAPES;
  readonly at: Position;
  readonly scale: number;
  readonly role?: Role;
  readonly crossed?: boolean;
}

/** Hangs from its place. */
export function NodeSymbol({ shape, at, scale, role, crossed }: SymbolProps): VNode {
  const palette = useContext(Colours);
  const { outline, detail } = SHAPES[shape];
  const pen = penOf(palette, role);
  const fill = role === 'step' ? palette.accent : pen.fill;
  return (
    <g
      {...pen}
      fill={fill}
      stroke-width={(role ? 1.6 : 1) / scale}
      stroke-linejoin="round"
      transform={`${translate(at.x, at.y)} scale(${scale})`}
    >
      <path d={outline} />
      {detail && <path d={detail} fill="none" stroke-width={1.5} />}
      {crossed && <path d="M-10 0L10 20M10 0L-10 20" stroke={palette.good} stroke-width={3} />}
    </g>
  );
}

const SHIELD = 'M5.5 0L11 2V6Q11 10 5.5 12.5Q0 10 0 6V2Z';

/** Solid with a tick when deployed, and otherwise a dashed outline. `at` is its top left corner. */
export function ShieldMark({ shield, at }: { readonly shield: Shield; readonly at: Position }): VNode {
  const { good, muted, paper } = useContext(Colours);
  return (
    <g transform={translate(at.x, at.y)} fill="none" data-shield={shield}>
      {shield === 'deployed' ? (
        <>
          <path d={SHIELD} fill={good} />
          <path d="M2.8 6L4.8 8L8.3 4" stroke={paper} stroke-width={1.6} />
        </>
      ) : (
        <path d={SHIELD} stroke={muted} stroke-dasharray="2.5 1.2" />
      )}
    </g>
  );
}
