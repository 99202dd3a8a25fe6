import type { Pwta } from '../../automata';
import { type Measured, TIME } from '../../model';

/** For showing: with no clock where the model has no times, and no sums where it has no weights. */
export function withoutUnmeasured(pwta: Pwta, { time, measures }: Measured): Pwta {
  const hasWeights = measures.some((measure) => measure !== TIME);
  return {
    ...pwta,
    locations: pwta.locations.map((location) => (time ? location : { ...location, invariant: [] })),
    edges: pwta.edges.map((edge) => ({
      ...edge,
      ...(!time && { guard: [], resets: [] }),
      ...(!hasWeights && { updates: [] }),
    })),
  };
}
