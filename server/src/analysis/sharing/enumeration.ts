import type { Budget } from '../../model';
import type { Circuit } from './circuit';
import { type Choice, Derivation } from './derivation';
import { simulate } from './simulation';

/**
 * The whole derivations that need no units but these, timing aside.
 * With `sought`, only those that count one of its cells; the caller may take cells out as it reads.
 */
export function* derivations(
  circuit: Circuit,
  units: readonly number[],
  budget: Budget,
  sought?: ReadonlySet<number>,
): Generator<Derivation, void> {
  const instant = new Map(units.map((unit) => [unit, 0n]));
  const holding = circuit.holding(units);
  for (const pending: (Choice | undefined)[] = [undefined]; pending.length > 0 && sought?.size !== 0;) {
    const before = pending.pop();
    const derivation = new Derivation(circuit, true, before);
    budget.tick(5 + (holding.size >> 1));
    // Choices that go round in a circle are dropped before more are made.
    const times = simulate(circuit, instant, { awaited: derivation.awaited });
    if (!derivation.counted.every((cell) => times[cell] !== undefined)) continue;
    const { goals } = derivation;
    const isFound = !sought || derivation.counted.some((cell) => sought.has(cell));
    if (isFound && goals.length === 0) yield derivation;
    const leads = isFound ? undefined : leadingTo(sought, derivation, holding);
    const cell = goals.find((goal) => leads?.has(goal) ?? true);
    if (cell === undefined) continue;
    const { inputs } = circuit.cells[cell];
    const places = derivation.options(cell).filter((place) => times[inputs[place]] !== undefined);
    if (leads) places.sort((a, b) => Number(leads.has(inputs[a])) - Number(leads.has(inputs[b])));
    for (const place of places) pending.push({ before, cell, place });
  }
}

/** The cells through which a derivation could still come to count one of the sought ones. */
function leadingTo(
  sought: ReadonlySet<number>,
  { circuit, counts }: Derivation,
  holding: ReadonlySet<number>,
): Set<number> {
  const leading = new Set(sought);
  for (const cell of leading) {
    if (counts[cell]) continue;
    for (const next of [...circuit.users[cell], ...circuit.started[cell]])
      if (holding.has(next)) leading.add(next);
  }
  return leading;
}
