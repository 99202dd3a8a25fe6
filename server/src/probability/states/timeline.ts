import { groupedBy, NONE, postOrder } from '../../common';
import { compare, min, type Rational, rounded, toNumber, ZERO } from '../../geometry';
import type { NodeId } from '../../model';
import { needsCycles } from '../clusters';
import type { Round } from '../effort';
import { type Evaluation, finished } from '../evaluation';
import { isEndless } from '../laws';
import type { Law, LeafLaw, Tests } from '../types';
import type { Stretch } from './integrals';
import { type Mode, modesOf } from './modes';

/** A module that is not taken apart: it has no closed form, or nothing in it changes between two instants. */
export interface Whole {
  readonly laws: readonly LeafLaw[];
  readonly isRepaired: boolean;
  /** Whether it has no random time. */
  readonly isStepwise: boolean;
  /** Whether a test or a fixed inspection comes again and again in it. */
  readonly isPeriodic: boolean;
}

/** The modules of an evaluation in the present tense, and the instants at which their unavailability can jump or bend. */
export class Timeline {
  /** From the bottom up. Each is one of `leaves` or of `wholes`, or else a static gate or a circuit over others. */
  readonly modules: readonly NodeId[];
  readonly leaves = new Map<NodeId, readonly Mode[]>();
  readonly wholes = new Map<NodeId, Whole>();
  /** Of `leaves`, each once. */
  readonly tests: readonly Tests[];
  /** Whether a test can bring something up in no time. */
  readonly hasJumps: boolean;

  constructor(readonly evaluation: Evaluation) {
    const { decomposition, setting } = evaluation;
    const { top } = decomposition.graph;
    const tests: Tests[] = [];
    const changing = new Set<NodeId>();
    let hasJumps = false;
    for (const id of decomposition.modulesIn(top)) {
      const recipe = decomposition.recipeOf(id);
      const law =
        recipe.kind === 'leaf' && !setting.isBlocked(recipe.leaf) ? setting.lawOf(recipe.leaf) : undefined;
      const isDynamic =
        recipe.kind === 'dynamic' || (recipe.kind === 'circuit' && recipe.circuit.clusters.length > 0);
      if (
        isDynamic ||
        (law && law.law.kind !== 'fixed') ||
        recipe.children.some((child) => changing.has(child))
      )
        changing.add(id);
    }
    this.modules = postOrder([top], (id) => {
      const recipe = decomposition.recipeOf(id);
      const law = recipe.kind === 'leaf' && changing.has(id) ? setting.lawOf(recipe.leaf) : undefined;
      const modes = law && modesOf(law);
      const isStatic =
        recipe.kind === 'circuit'
          ? recipe.circuit.clusters.length === 0 && recipe.circuit.diagram()
          : recipe.children.length > 0;
      if (isStatic && changing.has(id)) return recipe.children;
      if (modes) this.leaves.set(id, modes);
      else this.wholes.set(id, this.wholeOf(id, changing.has(id)));
      for (const { envelope, tests: each = envelope?.latest, repair } of law?.modes ?? NONE) {
        if (each) tests.push(each);
        hasJumps ||= !!each && !repair;
      }
      return NONE;
    });
    this.tests = distinctTests(tests);
    this.hasJumps = hasJumps || [...this.wholes.values()].some(({ isPeriodic }) => isPeriodic);
  }

  /** Whether anything may come up again. */
  get isRepaired(): boolean {
    const modes = [...this.leaves.values()].flat();
    return (
      this.tests.length > 0 ||
      modes.some(({ repair }) => repair > 0) ||
      [...this.wholes.values()].some(({ isRepaired }) => isRepaired)
    );
  }

  /** Whether tests or fixed inspections keep the unavailability from settling. */
  get isPeriodic(): boolean {
    return this.tests.length > 0 || [...this.wholes.values()].some(({ isPeriodic }) => isPeriodic);
  }

  /** Nothing changes much faster than at this rate. */
  get fastest(): number {
    let fastest = 0;
    for (const modes of this.leaves.values())
      for (const { rate, repair } of modes) fastest = Math.max(fastest, rate + repair);
    for (const [id, { laws, isRepaired }] of this.wholes) {
      if (isRepaired) fastest = Math.max(fastest, this.evaluation.courseOf(id)!.fastest);
      for (const { law, modes = NONE } of laws)
        fastest = Math.max(
          fastest,
          paceOf(law),
          ...modes.map(({ envelope, repair }) => envelope?.repair ?? repair ?? 0),
        );
    }
    return fastest;
  }

  /** The tests, inspections and fixed times after 0 and before a time, in order. Throws `Stopped`. */
  instants(until: Rational, round: Round): Generator<Rational> {
    return merged(this.tests, this.fixedTimes(until, round).sort(compare), until);
  }

  /** Those of them that lie within the wholes, in no order. Throws `Stopped`. */
  fixedTimes(until: Rational, round: Round): Rational[] {
    return [...this.wholes].flatMap(([id, { laws, isRepaired }]): Rational[] => {
      if (isRepaired) return this.evaluation.courseOf(id)!.instants(until);
      const times = laws.flatMap(({ law }) => (law.kind === 'fixed' && law.time.gt(0) ? [law.time] : []));
      const solved = times.length > 0 ? finished(this.evaluation.pass(id, until, round)).solved : [];
      return [
        ...times,
        ...[...solved]
          .flatMap(({ exact }) => exact.jumps?.() ?? [])
          .filter(Number.isFinite)
          .map((time) => rounded(time, 15)),
      ];
    });
  }

  private wholeOf(id: NodeId, isChanging: boolean): Whole {
    const { decomposition, setting } = this.evaluation;
    const { graph } = decomposition;
    const recipe = decomposition.recipeOf(id);
    const isStatic = !isChanging || recipe.kind === 'leaf';
    const members = isStatic
      ? decomposition
          .modulesIn(id)
          .map((each) => decomposition.recipeOf(each))
          .flatMap((each) => (each.kind === 'leaf' ? [each.leaf] : []))
      : decomposition.regionOf(id).members;
    const leaves = members.filter((each) => graph.elements.at(each)?.kind === 'leaf');
    const laws = leaves.map((leaf) => setting.lawOf(leaf));
    const isFixedInspection = (each: NodeId): boolean => {
      const node = graph.model.nodes.at(each);
      return node?.kind === 'annotation' && node.inspection?.kind === 'periodic';
    };
    const isRepaired = !isStatic && leaves.some((leaf, at) => needsCycles(graph, leaf, laws[at]));
    return {
      laws,
      isRepaired,
      isStepwise:
        !isChanging || (!isRepaired && laws.every(({ law }) => law.kind === 'fixed' || isEndless(law))),
      isPeriodic:
        isRepaired &&
        (members.some(isFixedInspection) || laws.some(({ modes }) => modes?.some(({ tests }) => tests))),
    };
  }
}

export function distinctTests(tests: readonly Tests[]): Tests[] {
  return groupedBy(tests, ({ first, period }) => `${first.toFraction()} ${period.toFraction()}`).map(
    ([one]) => one,
  );
}

/** The stretches from 0 to a time, between these instants. */
export function* stretchesOf(instants: Iterable<Rational>, until: Rational): Generator<Stretch> {
  let start = ZERO;
  const to = (end: Rational): Stretch => ({ start: toNumber(start), length: toNumber(end.sub(start)) });
  for (const instant of instants) {
    yield to(instant);
    start = instant;
  }
  yield to(until);
}

/** The times of the tests and the fixed ones, which are in order, after 0 and before `until`. Each comes once. */
export function* merged(
  tests: readonly Tests[],
  fixed: readonly Rational[],
  until: Rational,
): Generator<Rational> {
  const next = tests.map(({ first }) => first);
  for (let place = 0; ;) {
    const instant = next.reduce(min, min(fixed.at(place) ?? until, until));
    if (instant.equals(until)) return;
    if (instant.gt(0)) yield instant;
    while (fixed.at(place)?.equals(instant)) place++;
    tests.forEach(({ period }, at) => next[at].equals(instant) && (next[at] = instant.add(period)));
  }
}

function paceOf(law: Law): number {
  if (law.kind === 'fixed') return 0;
  return law.kind === 'exponential' ? law.rate : law.kind === 'weibull' ? 1 / law.scale : Math.exp(-law.mean);
}
