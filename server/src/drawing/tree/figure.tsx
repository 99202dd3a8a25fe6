import type { VNode } from 'preact';
import { Canvas, translate } from '../canvas';
import { arrange, foldedNote } from './arrange';
import { TreeLegend } from './legend';
import { TreeShapes } from './picture';
import type { TreeLayout } from './places';
import type { Scene } from './scene';

/** What a sheet of paper holds, under a heading and a legend. */
const PAGE_HEIGHT = 860;
const STRIP_HEIGHT = 200;

interface FigureProps extends Scene {
  readonly width: number;
  /** Leaves open what is no part of the scenario, and the lower levels of a large tree. */
  readonly whole?: boolean;
}

/** For a document: the legend, then the picture as a run of strips, between which a printer can turn the page. */
export function TreeFigure({ width, whole, ...scene }: FigureProps): VNode {
  const layout = arrange(scene, { width, height: PAGE_HEIGHT }, { whole });
  const note = foldedNote(scene, layout);
  const title = titleOf(scene);
  const cuts = cutsOf(layout);
  return (
    <div>
      {note && <p class="muted">{note}.</p>}
      <TreeLegend scene={scene} layout={layout} width={width} />
      {cuts.map((top, index) => {
        const foot = cuts.at(index + 1) ?? layout.height;
        const left = layout.direction === 'down' ? (width - layout.width) / 2 : 0;
        return (
          <Canvas size={{ width, height: foot - top }} label={index === 0 ? title : 'The tree, continued'}>
            <g transform={translate(left, -top)}>
              <TreeShapes scene={scene} layout={layout} between={[top, foot]} />
            </g>
          </Canvas>
        );
      })}
    </div>
  );
}

export function titleOf({ tree }: Scene): string {
  return `The tree of ${tree.nodes[tree.roots[0]].name}`;
}

/** The top of each strip, just above a row. A picture that runs down has no rows that cross it all. */
function cutsOf({ direction, placed }: TreeLayout): number[] {
  const cuts = [0];
  if (direction === 'right')
    for (const { y } of placed) if (y - cuts.at(-1)! > STRIP_HEIGHT) cuts.push(y - 1);
  return cuts;
}
