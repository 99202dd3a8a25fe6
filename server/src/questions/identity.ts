// A scenario's identity is its steps by name, and its totals. Moving a line does not change it.
import * as v from 'valibot';
import type { Scenario } from '../analysis';
import { type Model, namesOf, type NodeId } from '../model/model';

export const Identity = v.pipe(v.string(), v.parseJson(), v.looseTuple([v.array(v.string())]));

export function identityOf(model: Model, { steps, totals }: Pick<Scenario, 'steps' | 'totals'>): string {
  return JSON.stringify([namesOf(model, steps).sort(), [...totals.values()].map(({ key }) => key)]);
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
