import { NONE } from '../../common';
import type { NodeId } from '../../model';
import type { Edge, Ending, Location, Named, Pwta } from '../pwta';

export type EdgeDetails = Partial<Omit<Edge, 'source' | 'target' | 'action'>>;

/** Collects the locations and edges of one automaton. */
export class AutomatonBuilder {
  private readonly locations: Location[] = [];
  private readonly edges: Edge[] = [];

  location(label: string, details: Partial<Omit<Location, 'id' | 'label'>> = {}): number {
    const id = `l${this.locations.length}`;
    return (
      this.locations.push({ id, label, invariant: NONE, urgent: false, committed: false, ...details }) - 1
    );
  }

  urgent(label: string): number {
    return this.location(label, { urgent: true });
  }

  committed(label: string): number {
    return this.location(label, { urgent: true, committed: true });
  }

  /** The location, and all that were added after it. */
  locationsFrom(first: number): number[] {
    return [...this.locations.keys()].slice(first);
  }

  endings(success = 'succeeded', failure = 'failed'): Record<Ending, number> {
    return {
      success: this.location(success, { role: 'success' }),
      failure: this.location(failure, { role: 'failure' }),
    };
  }

  edge(source: number, action: Named, target: number, details: EdgeDetails = {}): void {
    const plain = { guard: NONE, tests: NONE, resets: NONE, increments: NONE, updates: NONE };
    this.edges.push({ source, target, action, ...plain, forced: false, late: false, ...details });
  }

  /** Lets each action be taken, to no effect, in locations where the automaton's outcome is settled. */
  ignore(locations: readonly number[], actions: readonly Named[]): void {
    for (const location of locations) {
      for (const action of actions) this.edge(location, action, location, { late: true });
    }
  }

  /** `refused` are actions that it declares without an edge, so that they never happen. */
  build(
    name: Named,
    kind: Pwta['kind'],
    node: NodeId,
    declared: Partial<Record<'clocks' | 'weightVariables' | 'refused', readonly Named[]>> = {},
  ): Pwta {
    const { locations, edges } = this;
    const { clocks = NONE, refused = NONE } = declared;
    const weightVariables = distinct(declared.weightVariables ?? NONE);
    const actions = distinct([...edges.map(({ action }) => action), ...refused]);
    const counters = distinct(edges.flatMap(({ increments }) => increments));
    return { ...name, kind, node, actions, clocks, counters, weightVariables, locations, edges };
  }
}

function distinct(names: readonly Named[]): Named[] {
  return [...new Map(names.map((name) => [name.id, name])).values()];
}
