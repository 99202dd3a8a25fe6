import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { Canvas, type Position, type Size, translate } from '../canvas';
import { Colours, type Palette } from '../palette';
import { textWidth, widest, wrap } from '../text';
import { changePenOf, linkPenOf, NodeSymbol, penOf, shadeOf, ShieldMark } from './marks';
import { linkKindOf } from './picture';
import { MARGIN, type TreeLayout } from './places';
import { type Scene, shapeAt, subjectOf } from './scene';
import { MEANINGS } from './symbols';

const FONT_SIZE = 11;
const ROW = 19;
const MARK_WIDTH = 21;
const GAP = 12;

type Mark = (palette: Palette) => VNode;

const SWATCH = { y: 2, width: 16, height: 12, rx: 2 };
const SHIELD_AT = { x: 3, y: 2 };

/** Every mark, in the order of the legend. Each is drawn in a square of 16. */
const MARKS: Record<string, readonly [meaning: string, mark: Mark]> = {
  ...Object.fromEntries(
    (Object.keys(MEANINGS) as (keyof typeof MEANINGS)[]).map((shape) => [
      shape,
      [MEANINGS[shape], () => <NodeSymbol shape={shape} at={{ x: 8, y: 0.5 }} scale={0.6} />],
    ]),
  ),
  forcing: ['forces', (palette) => <path d="M0 8H16m-5-3l5 3l-5 3" {...linkPenOf(palette, 'forcing')} />],
  referring: ['applies to', (palette) => <path d="M0 8H16" {...linkPenOf(palette, 'referring')} />],
  deployed: ['defense, deployed', () => <ShieldMark shield="deployed" at={SHIELD_AT} />],
  undeployed: ['defense, not deployed', () => <ShieldMark shield="undeployed" at={SHIELD_AT} />],
  blocked: ['blocked', () => <NodeSymbol shape="leaf" at={{ x: 8, y: 0.5 }} scale={0.6} crossed />],
  step: ['in the scenario', (palette) => <rect {...SWATCH} {...penOf(palette, 'step')} />],
  forced: ['forced in the scenario', (palette) => <rect {...SWATCH} {...penOf(palette, 'forced')} />],
  ...Object.fromEntries(
    (['added', 'changed', 'removed'] as const).map((change) => [
      change,
      [change, (palette) => <rect {...SWATCH} {...changePenOf(palette, change)} />],
    ]),
  ),
  shaded: [
    "importance: the share of the top's figure that goes without this leaf",
    (palette) => <rect {...SWATCH} {...shadeOf(palette, 1)} />,
  ],
};

function marksInUse(scene: Scene, { placed }: TreeLayout): Set<string | undefined> {
  return new Set(
    placed.flatMap((each) => {
      const { node, role, share } = subjectOf(scene, each.slot);
      if (!node) return [];
      const shape = shapeAt(node, each.slot);
      return [
        shape === 'dependency' ? 'fdep' : shape,
        linkKindOf(scene, each),
        role === 'gate' ? 'step' : role,
        node.blocked ? 'blocked' : undefined,
        node.change,
        share ? 'shaded' : undefined,
        ...each.label.lines.map(({ shield }) => shield),
      ];
    }),
  );
}

interface Legend extends Size {
  readonly entries: readonly (Position & { readonly lines: string[]; readonly mark: Mark })[];
}

/** The marks that the picture has and its caption, in rows of the given width. */
export function layOutLegend(scene: Scene, layout: TreeLayout, room: number): Legend {
  const used = marksInUse(scene, layout);
  let [x, y, width, height] = [MARGIN, MARGIN, 0, MARGIN];
  const marks = Object.entries(MARKS).flatMap(([name, entry]) => (used.has(name) ? [entry] : []));
  if (scene.tree.caption) marks.push([scene.tree.caption, () => <g />]);
  const entries = marks.map(([meaning, mark]) => {
    if (x + MARK_WIDTH + textWidth(meaning, FONT_SIZE) > room - MARGIN) [x, y] = [MARGIN, height];
    const lines = wrap(meaning, room - 2 * MARGIN - MARK_WIDTH, FONT_SIZE, 4);
    const entry = { x, y, lines, mark };
    x += MARK_WIDTH + widest(lines, FONT_SIZE) + GAP;
    [width, height] = [Math.max(width, x - GAP + MARGIN), Math.max(height, y + lines.length * ROW)];
    return entry;
  });
  return { entries, width, height };
}

export function LegendShapes({ legend }: { readonly legend: Legend }): VNode {
  const palette = useContext(Colours);
  return (
    <g font-size={FONT_SIZE} fill={palette.muted}>
      {legend.entries.map(({ x, y, lines, mark }) => (
        <g transform={translate(x, y)}>
          {mark(palette)}
          {lines.map((line, index) => (
            <text x={MARK_WIDTH} y={12 + index * ROW}>
              {line}
            </text>
          ))}
        </g>
      ))}
    </g>
  );
}

interface LegendProps {
  readonly scene: Scene;
  readonly layout: TreeLayout;
  readonly width: number;
}

export function TreeLegend({ scene, layout, width }: LegendProps): VNode {
  const legend = layOutLegend(scene, layout, width);
  const label = `Legend: ${legend.entries.map(({ lines }) => lines.join(' ')).join('; ')}`;
  return (
    <Canvas size={{ width, height: legend.height }} label={label}>
      <LegendShapes legend={legend} />
    </Canvas>
  );
}
