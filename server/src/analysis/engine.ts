import { type Exploration, explore } from '../automata';
import type { Polyhedron } from '../geometry';
import { type Budget, type NodeId, Stopped } from '../model';
import { deadlineOf } from './candidates/ceiling';
import { Evaluator } from './scenarios/evaluator';
import type { Setting } from './setting';
import { Circuit } from './sharing/circuit';
import { Structure } from './structure/structure';
import { exactInstance } from './timing/instance';
import { Summaries } from './timing/summaries';
import { Timing } from './timing/timing';

export interface EngineOptions {
  /** The top when absent. */
  readonly root?: NodeId;
  /** Gives the whole model to the automata engine. */
  readonly whole?: boolean;
  readonly semantics?: 'default' | 'paper';
  /** Explorations to take as they are, finished or not. */
  readonly explorations?: Map<string, Exploration>;
}

/** One model under one setting, with what all searches in it share. */
export class Engine {
  readonly structure: Structure;
  /** The parameter values in question. */
  readonly domain: Polyhedron;
  readonly timing: Timing;
  readonly summaries: Summaries;
  readonly evaluator: Evaluator;
  readonly explorations: Map<string, Exploration>;
  private readonly memory = new Map<string, unknown>();

  constructor(
    readonly setting: Setting,
    readonly budget: Budget,
    readonly options: EngineOptions = {},
  ) {
    const { model, assumptions, narrowing } = setting;
    this.structure = new Structure(model, options.root ?? model.top, options.whole ?? false);
    this.domain = assumptions.and(narrowing);
    this.timing = new Timing(this.domain, budget);
    this.summaries = new Summaries(this, exactInstance(this.timing));
    this.evaluator = new Evaluator(this);
    this.explorations = options.explorations ?? new Map<string, Exploration>();
    budget.tick(this.structure.parts.length);
  }

  /** Works a thing out once. A key stands for one type of thing. */
  remembered<T>(key: string, compute: () => T): T {
    if (!this.memory.has(key)) this.memory.set(key, compute());
    return this.memory.get(key) as T;
  }

  circuit(id: NodeId, grain: 'coarse' | 'fine'): Circuit {
    return this.remembered(
      `${grain} circuit ${id}`,
      () => new Circuit(this.structure, id, grain === 'fine', this.budget),
    );
  }

  /** A module through the automata engine. Successes too late for the question are left out, unless with failures. */
  explored(id: NodeId, failures: boolean): Exploration {
    const key = `${id} ${failures}`;
    const known = this.explorations.get(key);
    if (known) return known;
    const { budget, domain } = this;
    const deadline = failures ? undefined : deadlineOf(this.setting.filters, domain)?.limit;
    const options = {
      root: id,
      assumptions: domain,
      semantics: this.options.semantics,
      budget,
      deadline,
      failures,
    };
    const exploration = budget.exempt(() => explore(this.structure.model, options));
    this.explorations.set(key, exploration);
    if (exploration.stopped) throw new Stopped(exploration.stopped);
    return exploration;
  }
}
