// What decides which step sets of a model are scenarios, as numbered terms that two models can be compared by.
import { remembered } from '../../common';
import type { Engine, Problem, Structure } from '../../engine';
import {
  canBeTaken,
  cannotFail,
  type Gate,
  hasType,
  hotSparesOf,
  isMonotone,
  type Leaf,
  type NodeId,
  ratedMeasures,
  ratingsOf,
  readsFailures,
  runInputs,
  successesNeeded,
  totalOf,
} from '../../model';
import { NEVER, type Term, type Terms } from './terms';

/** The step sets, by name, that stand for a module. */
export type Listings = ReadonlyMap<NodeId, readonly (readonly string[])[]>;

/** Each part of a comparison has its own shapes of the same problems. */
const described = new WeakMap<Problem, Map<NodeId, string>>();

/**
 * Two models whose tops have the same term have the same scenarios, by their steps.
 *
 * Most gates only ask which inputs succeed, and their terms are Boolean formulas with no time or weight in them.
 * At and below a race, a term holds the times and the order too. Under a bound, all terms do.
 */
export class Shape {
  readonly structure: Structure;
  /** The leaves that can affect the top, by name. */
  readonly leaves: ReadonlyMap<string, NodeId>;
  /** The modules whose times can decide whether a step set is a scenario. */
  private readonly timed = new Set<NodeId>();
  /** For each module, a number for all that is written in it. */
  private readonly signatures = new Map<NodeId, number>();
  private readonly descriptions: Map<NodeId, string>;
  private readonly boundedMeasures: readonly string[];
  private cachedWhole?: readonly Term[];

  constructor(
    readonly engine: Engine,
    private readonly terms: Terms,
  ) {
    const { structure, problem } = engine;
    const { nodes } = structure.model;
    this.structure = structure;
    this.descriptions = remembered(described, problem, () => new Map<NodeId, string>());
    const leaves = structure.nodes.filter((id) => nodes[id].kind === 'leaf');
    this.leaves = new Map(leaves.map((id) => [nodes[id].name, id]));
    this.boundedMeasures = [...structure.weightNames, ...ratedMeasures(problem.model)]
      .filter((name) => problem.filters.some(({ variables }) => variables.includes(totalOf(name))))
      .sort();
    for (const id of structure.order.toReversed())
      if (this.isBelowRace(id) || !this.isBoolean(id)) this.timed.add(id);
  }

  /** Equal where two problems bound their scenarios alike. */
  get boundsKey(): string {
    const { problem, domain } = this.engine;
    const keys = problem.filters.map(({ key }) => key).sort();
    return keys.length === 0 ? '' : [...keys, domain.key].join();
  }

  /** The term of a module, with every leaf. */
  termAt(module = this.structure.root): number {
    return this.terms.numberOf((this.cachedWhole ??= this.termsOf(() => false, new Map()))[module]);
  }

  /** Whether a scenario that is not redundant has just these steps. Undefined where that hangs on times or bounds. */
  isScenario(steps: readonly string[]): boolean | undefined {
    if (this.engine.domain.isEmpty() || !steps.every((name) => this.leaves.has(name))) return false;
    return this.hasTimed(steps)
      ? undefined
      : this.terms.needsJust(
          this.termAt(),
          steps.map((name) => this.stepTerm(name)),
        );
  }

  /** Whether some scenario has no steps but these. Undefined in the same case. */
  hasScenarioAmong(steps: readonly string[]): boolean | undefined {
    if (this.engine.domain.isEmpty()) return false;
    return this.hasTimed(steps)
      ? undefined
      : this.terms.holds(
          this.termAt(),
          steps.map((name) => this.stepTerm(name)),
        );
  }

  /** Whether more than the logic of the modules above decides which of a module's step sets are used. */
  isBelowRace(module: NodeId): boolean {
    const { structure, engine } = this;
    if (module === structure.root) return engine.problem.filters.length > 0;
    return this.timed.has(structure.parentOf(module));
  }

  isTimed(id: NodeId): boolean {
    return this.timed.has(this.structure.modules.has(id) ? id : this.structure.parentOf(id));
  }

  /** A node's name. A bracket that the engine has added goes by its inputs. */
  labelOf(id: NodeId): string {
    const { nodes } = this.structure.model;
    if (id < this.engine.problem.model.nodes.length) return JSON.stringify(nodes[id].name);
    return `(${nodes[id].inputs.map((input) => this.labelOf(input)).join()})`;
  }

  /** All that a node itself says about runs and bounds. */
  describe(id: NodeId): string {
    return remembered(this.descriptions, id, () => {
      const { wiring, model, root } = this.structure;
      const node = model.nodes[id];
      const labels = (ids: readonly NodeId[]): string[] => ids.map((each) => this.labelOf(each));
      const unordered = [
        wiring.sideCauses(id),
        hotSparesOf(node),
        wiring.heldBy(id),
        wiring.callsOf(id),
        wiring.excludersOf(id),
        wiring.claimantsOf(id),
      ];
      const triggers = wiring.forcersOf(id).map((forcer) => {
        const dependency = model.nodes[forcer];
        return `${'chance' in dependency && dependency.chance !== undefined} ${this.labelOf(dependency.inputs[0])}`;
      });
      const isSymmetric = hasType(node, 'and', 'or', 'vot', 'xor');
      return JSON.stringify([
        this.labelOf(id),
        node.kind === 'leaf' ? this.timesOf(node) : [(node as Gate).type, (node as Gate).threshold],
        isSymmetric ? labels(node.inputs).sort() : labels(node.inputs),
        [node.blocked === true, id !== root && wiring.isRoot(id), this.amountsOf(id)],
        [triggers.sort(), ...unordered.map((ids) => labels(ids).sort())],
      ]);
    });
  }

  /** The term of each node, where no leaf that `isLeftOut` is a step. */
  termsOf(isLeftOut: (name: string) => boolean, listings: Listings): Term[] {
    const { structure, terms } = this;
    const { nodes } = structure.model;
    const found = new Array<Term>(nodes.length).fill(NEVER);
    const stepOf = (name: string): Term => (isLeftOut(name) ? NEVER : this.stepTerm(name));
    /** The modules that hold a leaf which can still be a step. */
    const alive = new Set(
      structure.modulesAbove([...this.leaves].flatMap(([name, id]) => (isLeftOut(name) ? [] : id))),
    );
    this.engine.budget.tick(2 * structure.nodes.length);
    for (const id of structure.nodes) {
      const [node, sets] = [nodes[id], listings.get(id)];
      if (node.blocked) continue;
      if (sets) found[id] = terms.any(sets.map((steps) => terms.all(steps.map(stepOf))));
      else if (!this.isTimed(id)) found[id] = this.booleanTerm(id, found, stepOf);
      else if (!alive.has(id)) continue;
      else if (node.kind === 'gate' && structure.isPlain(id)) found[id] = this.timedTerm(id, node, found);
      else if (structure.modules.has(id)) found[id] = this.signatureOf(id);
    }
    return found;
  }

  private hasTimed(steps: readonly string[]): boolean {
    return steps.some((name) => this.leaves.has(name) && this.isTimed(this.leaves.get(name)!));
  }

  private stepTerm(name: string): number {
    return this.terms.numbered(`step ${name}`);
  }

  private booleanTerm(id: NodeId, found: readonly Term[], stepOf: (name: string) => Term): Term {
    const { model, wiring } = this.structure;
    const node = model.nodes[id];
    if (node.kind === 'gate') {
      const inputs = node.type === 'por' ? node.inputs.slice(0, 1) : runInputs(node);
      return this.terms.atLeast(
        successesNeeded(node),
        inputs.map((input) => found[input]),
      );
    }
    const triggers = wiring.forcersOf(id).map((forcer) => found[model.nodes[forcer].inputs[0]]);
    return this.terms.any([canBeTaken(node as Leaf) ? stepOf(node.name) : NEVER, ...triggers]);
  }

  /** Of a gate over independent inputs. An input that does not count matters if it is waited for, or cannot fail. */
  private timedTerm(id: NodeId, gate: Gate, found: readonly Term[]): Term {
    const { structure, terms } = this;
    const all = runInputs(gate);
    const inputs = (gate.type === 'por' ? all.slice(0, 1) : all).map((input) => found[input]);
    const logic = terms.atLeast(successesNeeded(gate), inputs);
    if (logic === NEVER) return NEVER;
    const losers = gate.type === 'por' ? all.slice(1) : successesNeeded(gate) < all.length ? all : [];
    const watched = losers.filter((input) => readsFailures(gate) || structure.unaided.has(input));
    const amounts = this.amountsOf(id);
    const isInOrder = hasType(gate, 'sand', 'spare', 'pand', 'sor');
    if (!isInOrder && watched.length + amounts.length === 0) return logic;
    const parts = (isInOrder ? inputs : [logic]).map((term) => terms.numberOf(term));
    const signatures = watched.map((input) => this.signatureOf(input));
    return terms.numbered(JSON.stringify([gate.type, parts, signatures, amounts]));
  }

  private signatureOf(module: NodeId): number {
    const { structure, signatures } = this;
    for (const id of signatures.size === 0 ? structure.order : []) {
      const own = structure.modules.contentsOf(id).own.map((each) => this.describe(each));
      const children = structure.childrenOf(id).map((child) => signatures.get(child)!);
      signatures.set(id, this.terms.numbered([this.labelOf(id), ...own.sort(), ...children.sort()].join()));
    }
    return signatures.get(module)!;
  }

  /** Whether its scenarios are the minimal cut sets over its children, whatever their times. */
  private isBoolean(module: NodeId): boolean {
    const { structure } = this;
    const { model, wiring, modules, unaided } = structure;
    if (structure.isPlain(module)) return !hasType(model.nodes[module], 'pand') && !structure.isRace(module);
    const { own, children } = modules.contentsOf(module);
    const done = new Set(children);
    const ties = (id: NodeId): number => wiring.awaitedBy(id).length + wiring.excludersOf(id).length;
    return (
      ![...own, ...children].some((id) => unaided.has(id)) &&
      own.every(
        (id) =>
          isMonotone(model.nodes[id]) &&
          ties(id) === 0 &&
          modules.causesOf(id).every((cause) => done.has(cause)) &&
          done.add(id),
      )
    );
  }

  private timesOf(leaf: Leaf): unknown[] {
    const range = this.engine.domain.about(timeParametersOf(leaf)).key;
    return [leaf.minTime.key, leaf.maxTime?.key, range, cannotFail(leaf), canBeTaken(leaf)];
  }

  /** What it adds to the totals that are bounded. */
  private amountsOf(id: NodeId): string[] {
    const { structure, boundedMeasures } = this;
    const points = boundedMeasures.length > 0 ? ratingsOf(structure.model, [id]) : undefined;
    return boundedMeasures.flatMap((name) => {
      // The potential of an attack follows from each rating of its steps.
      if (points!.has(name))
        return [...points!].flatMap(([rating, value]) =>
          value.gt(0) ? `${rating} ${value.toFraction()}` : [],
        );
      const amount = structure.weight(id, name);
      return amount.isZero ? [] : `${name} ${amount.key}`;
    });
  }
}

export function timeParametersOf({ minTime, maxTime }: Leaf): string[] {
  return [...minTime.terms.keys(), ...(maxTime?.terms.keys() ?? [])];
}
