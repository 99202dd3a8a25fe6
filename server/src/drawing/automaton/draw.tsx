import type { AutomatonSize } from '../../automata';
import { Canvas } from '../canvas';
import type { Diagram } from './diagram';
import type { Theme } from '../palette';
import { standalone } from '../standalone';
import type { Form } from './layout';
import { HOVER } from './metrics';
import { AutomatonShapes } from './picture';

/** Below this the labels would be smaller than 8 pixels. */
const LEAST_SCALE = 0.73;
/** A hover scrolls down, so a picture is shrunk less for its height than for its width. */
const LEAST_SCALE_FOR_HEIGHT = 0.85;
const LARGEST: Readonly<Record<Form, AutomatonSize>> = {
  compact: { locations: 16, edges: 100 },
  full: { locations: 100, edges: 800 },
};

/** Whether it is worth building the automaton to draw it. The compact form may still turn out too large. */
export function isDrawable({ locations, edges }: AutomatonSize, form: Form): boolean {
  return locations <= LARGEST[form].locations && edges <= LARGEST[form].edges;
}

/** An SVG file for a hover, or undefined when the diagram is too wide for one. A hover does not scale its pictures. */
export function drawAutomaton(diagram: Diagram, theme?: Theme): string | undefined {
  const forHeight = Math.max(LEAST_SCALE_FOR_HEIGHT, HOVER.height / diagram.height);
  const scale = Math.min(1, HOVER.width / diagram.width, forHeight);
  if (scale < LEAST_SCALE) return undefined;
  const size = { width: Math.floor(diagram.width * scale), height: Math.floor(diagram.height * scale) };
  return standalone(
    <Canvas size={size} label={`The automaton of ${diagram.title}`}>
      <g transform={`scale(${scale.toFixed(3)})`}>
        <AutomatonShapes diagram={diagram} />
      </g>
    </Canvas>,
    theme,
  );
}
