import type { AutomatonSize, Pwta } from '../../automata';
import { plural } from '../../common';
import { Canvas, type Size } from '../canvas';
import type { Theme } from '../palette';
import { standalone } from '../standalone';
import { type Form, layOutAutomaton } from './layout';
import { AutomatonShapes } from './picture';

/** A hover does not scale its pictures. */
const HOVER: Size = { width: 730, height: 230 };
/** Below this the labels would be smaller than 8 pixels. */
const LEAST_SCALE = 0.73;
const LARGEST: Readonly<Record<Form, AutomatonSize>> = {
  compact: { locations: 16, edges: 100 },
  full: { locations: 100, edges: 800 },
};

/** Whether it is worth building the automaton to draw it. The compact form may still turn out too large. */
export function isDrawable({ locations, edges }: AutomatonSize, form: Form): boolean {
  return locations <= LARGEST[form].locations && edges <= LARGEST[form].edges;
}

export function automatonSummary({ locations, edges }: AutomatonSize): string {
  return `An automaton of ${plural(locations, 'location')} and ${plural(edges, 'edge')}.`;
}

/** An SVG file, or undefined when the automaton is too large for that form. */
export function drawAutomaton(
  pwta: Pwta,
  { form, theme }: { readonly form: Form; readonly theme?: Theme },
): string | undefined {
  if (!isDrawable({ locations: pwta.locations.length, edges: pwta.edges.length }, form)) return undefined;
  const diagram = layOutAutomaton(pwta, form);
  const scale = form === 'full' ? 1 : Math.min(1, HOVER.width / diagram.width, HOVER.height / diagram.height);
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
