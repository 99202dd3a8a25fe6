import { printLinear } from '../geometry';
import type { ClockBound, Edge, Location, WeightUpdate } from './pwta';

/** The parts of an edge as plain text, which is not escaped. */
interface EdgeText {
  readonly action: string;
  /** Clock bounds and counter tests, all of which must hold. */
  readonly guard: readonly string[];
  /** Clock resets and counter increments. */
  readonly resets: readonly string[];
  readonly updates: readonly string[];
}

export function edgeText({ action, guard, tests, resets, increments, updates, observes }: Edge): EdgeText {
  return {
    action: action.label,
    guard: [
      ...guard.map(boundText),
      ...tests.map(({ counter, comparison, value }) => `${counter.label} ${comparison} ${value}`),
    ],
    resets: [
      ...resets.map(({ label }) => `${label} := 0`),
      ...increments.map(({ label }) => `${label} += 1`),
    ],
    updates: observes ? [`totals = ${observes.label}`] : updates.flatMap(updateText),
  };
}

export function invariantText({ invariant }: Location): string[] {
  return invariant.map(boundText);
}

function boundText({ clock, comparison, bound }: ClockBound): string {
  return `${clock.label} ${comparison} ${printLinear(bound, 'grouped')}`;
}

/** Nothing for an update that adds nothing. */
function updateText({ target, sources, amount }: WeightUpdate): string[] {
  const amounts = [...amount].map(([weight, value]) => `${weight} ${printLinear(value, 'grouped')}`);
  const parts = sources.map(({ label }) => label);
  if (amounts.length > 0) parts.push(`(${amounts.join(', ')})`);
  return parts.length === 0 ? [] : [`${target.label} += ${parts.join(' + ')}`];
}
