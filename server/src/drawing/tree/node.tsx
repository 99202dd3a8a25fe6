import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { type Position, round, Tooltip, translate } from '../canvas';
import { Colours } from '../palette';
import { describePlace, fontSizeOf, isBold, PHRASE_GAP, SHIELD_WIDTH, type Tone } from './labels';
import { changePenOf, NodeSymbol, penOf, shadeOf, ShieldMark } from './marks';
import { PADDING, type Parts, type Placed, type TreeLayout } from './places';
import { type Scene, shapeAt, subjectOf } from './scene';

interface NodeProps {
  readonly scene: Scene;
  readonly layout: TreeLayout;
  readonly placed: Placed;
  /** The importance that gets the deepest shade. */
  readonly highest: number;
}

/** A box with the node's label, and its symbol. The corner of the box is at (0, 0). */
export function NodeShape({ scene, layout, placed, highest }: NodeProps): VNode {
  const palette = useContext(Colours);
  const { paper, grid, muted, ink, good } = palette;
  const { node, role, share } = subjectOf(scene, placed.slot);
  const parts = layout.partsOf(placed);
  const box = { width: round(placed.width), height: placed.height, rx: 3 };
  const faded = !node || (scene.roles !== undefined && !role);
  const small = role || share ? ink : muted;
  const name = faded && !share ? muted : ink;
  const usual = role ? { ...penOf(palette, role), 'stroke-width': 1.5 } : { ...penOf(palette), stroke: grid };
  const pen = node?.change ? changePenOf(palette, node.change) : usual;
  return (
    <>
      <Tooltip lines={describePlace(scene, placed.slot)} />
      {node && layout.direction === 'down' && (
        <path
          d={`M${round(parts.symbol.x)} ${box.height}V${parts.symbol.y}`}
          stroke={penOf(palette, role).stroke}
        />
      )}
      <rect {...box} {...pen} fill={faded || share ? paper : pen.fill} />
      {share && <rect {...box} {...shadeOf(palette, share / highest)} />}
      {node && (
        <NodeSymbol
          shape={shapeAt(node, placed.slot)}
          at={parts.symbol}
          scale={layout.symbolScale}
          role={role}
          crossed={node.blocked}
        />
      )}
      <LabelText
        placed={placed}
        parts={parts}
        struck={node?.blocked}
        colours={{ name, type: small, fact: small, undeployed: small, deployed: share ? ink : good }}
      />
    </>
  );
}

interface LabelProps {
  readonly placed: Placed;
  readonly parts: Parts;
  readonly struck?: boolean;
  readonly colours: Record<Tone, string>;
}

function LabelText({ placed, parts, struck, colours }: LabelProps): VNode {
  let foot = PADDING.y;
  const lines = placed.label.lines.map(({ phrases, shield, width, height }) => {
    const [left, top] = [parts.textLeft(width), foot];
    foot += height;
    return (
      <>
        {shield && <ShieldMark shield={shield} at={{ x: left, y: top }} />}
        <text x={round(left + (shield ? SHIELD_WIDTH : 0))} y={top + height - 3}>
          {phrases.map(({ text, tone }, index) => (
            <tspan
              dx={index > 0 ? PHRASE_GAP : undefined}
              fill={colours[tone]}
              font-size={fontSizeOf(tone)}
              font-weight={isBold(tone) ? 'bold' : undefined}
              text-decoration={struck && tone === 'name' ? 'line-through' : undefined}
            >
              {text}
            </tspan>
          ))}
        </text>
      </>
    );
  });
  return <>{lines}</>;
}

/** A plus on a gate that is folded, and a minus on one that is open. */
export function FoldMark({ at, folded }: { readonly at: Position; readonly folded: boolean }): VNode {
  const { ink, muted, paper } = useContext(Colours);
  return (
    <g transform={translate(at.x, at.y)} data-fold={folded ? 'folded' : 'open'}>
      <circle r={10} fill="none" pointer-events="all" />
      <circle r={5.5} fill={folded ? ink : 'none'} stroke={muted} />
      <path
        d={folded ? 'M-3.5 0H3.5M0-3.5V3.5' : 'M-3 0H3'}
        stroke={folded ? paper : muted}
        stroke-width={1.4}
      />
    </g>
  );
}
