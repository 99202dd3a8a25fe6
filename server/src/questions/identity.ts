// A scenario's identity is its steps by name, and its totals. Moving a line does not change it.
import * as v from 'valibot';
import type { Attempt, Scenario } from '../analysis';
import { type Model, namesOf, type NodeId } from '../model/model';

const ATTEMPT = 'attempt';

export const Identity = v.pipe(v.string(), v.parseJson(), v.looseTuple([v.array(v.string())]));

export function identityOf(model: Model, { steps, totals }: Pick<Scenario, 'steps' | 'totals'>): string {
  return JSON.stringify([namesOf(model, steps).sort(), [...totals.values()].map(({ key }) => key)]);
}

/** Tells apart the points of a front that one scenario has, at different values of the parameters. */
export function identityOfPoint(scenario: string, point: string): string {
  return JSON.stringify([...v.parse(Identity, scenario), point]);
}

/** Whether `selected` is the identity of this scenario, or of one of its points. */
export function selects(selected: string, scenario: string): boolean {
  return selected.startsWith(scenario.slice(0, -1));
}

/** An attempt can be selected in place of a scenario. */
export function identityOfAttempt(model: Model, { steps, cost }: Attempt): string {
  return JSON.stringify([namesOf(model, steps).sort(), cost.toFraction(), ATTEMPT]);
}

export function isAttempt(identity?: string | null): boolean {
  return identity?.endsWith(`,"${ATTEMPT}"]`) ?? false;
}

/** The leaves that an identity names, in file order. Undefined when the model lacks one. */
export function stepsOfIdentity(model: Model, identity: string): NodeId[] | undefined {
  const parsed = v.safeParse(Identity, identity);
  if (!parsed.success) return undefined;
  const [names] = parsed.output;
  const steps = leavesNamed(model, names);
  return steps.length === names.length ? steps : undefined;
}

/** In file order. */
export function leavesNamed({ nodes }: Model, names: readonly string[] = []): NodeId[] {
  const wanted = new Set(names);
  return [...nodes.keys()].filter((id) => nodes[id].kind === 'leaf' && wanted.has(nodes[id].name));
}
