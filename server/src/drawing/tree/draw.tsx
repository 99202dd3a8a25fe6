import type { Tree } from '../../presentation/pictures';
import { Canvas, translate } from '../canvas';
import { standalone } from '../standalone';
import { arrange } from './arrange';
import { titleOf } from './figure';
import { layOutLegend, LegendShapes } from './legend';
import { TreeShapes } from './picture';

/** A file is seen on a whole screen. */
const SPACE = { width: 1400, height: Infinity };
const LEAST_LEGEND_WIDTH = 400;

/** The whole tree under its legend, as an SVG file. */
export function drawTree(tree: Tree): string {
  const scene = { tree };
  const layout = arrange(scene, SPACE, { whole: true, capacity: Infinity });
  const legend = layOutLegend(scene, layout, Math.max(layout.width, LEAST_LEGEND_WIDTH));
  const size = { width: Math.max(layout.width, legend.width), height: legend.height + layout.height };
  return standalone(
    <Canvas size={size} label={titleOf(scene)}>
      <LegendShapes legend={legend} />
      <g transform={translate(0, legend.height)}>
        <TreeShapes scene={scene} layout={layout} />
      </g>
    </Canvas>,
  );
}
