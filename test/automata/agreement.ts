import { expect } from 'vitest';
import { explore, findRun } from '../../server/src/automata';
import { type Point, rational } from '../../server/src/geometry';
import { assumptionsOf, blockedBy, Budget, type Model } from '../../server/src/model';
import { modelOf } from '../support/model';
import {
  EVERY_GATE,
  HOT_SPARES,
  SEQ_OVER_SPARES,
  Random,
  randomModel,
  type RandomModelOptions,
  SURE_LEAVES,
} from '../support/random-model';
import { wholeTimes } from '../support/reference';
import { replay, scenarioKey, simulate } from '../support/simulator';
import { seedsFor } from '../support/rounds';

export const FAMILIES: Record<string, RandomModelOptions> = {
  trees: { leaves: 5, width: 4, treeFdep: 0.1, gateWeights: 0.3, unbounded: 0.15 },
  'trees of AND, OR and VOT': { leaves: 5, gates: ['and', 'and', 'or', 'vot', 'sand'], unbounded: 0.1 },
  'trees with parameters': { timingParameters: 2, weightParameters: 2, unbounded: 0.1 },
  'shared nodes': { sharing: 0.6, gateWeights: 0.3, unbounded: 0.15 },
  'shared sequences': { sharing: 0.7, width: 2, gates: ['sand', 'sand', 'sor', 'or', 'and', 'pand'] },
  'one FDEP': { leaves: 3, sharing: 0.3, dependencies: 1, gateWeights: 0.3, unbounded: 0.15 },
  'two FDEPs': { leaves: 3, sharing: 0.2, dependencies: 2 },
  'blocked nodes': { leaves: 3, sharing: 0.4, dependencies: 1, treeFdep: 0.1, defenses: 1 },
  'blocked trees': { leaves: 5, defenses: 1, treeFdep: 0.1 },
  'steps that cannot be taken': {
    leaves: 3,
    sharing: 0.3,
    dependencies: 1,
    treeFdep: 0.1,
    impossible: 0.3,
    defenses: 1,
    unbounded: 0.2,
  },
  'trees with steps that cannot be taken': { leaves: 5, impossible: 0.25, unbounded: 0.1 },
  everything: { leaves: 3, sharing: 0.5, dependencies: 1, timingParameters: 2, weightParameters: 1 },
  POR: { gates: ['por', 'por', 'or', 'and', 'sor', 'sand'], sharing: 0.3, unbounded: 0.1 },
  PDEP: { leaves: 3, sharing: 0.2, dependencies: 2, pdep: 0.7 },
  'contested spares': { contests: 0.7, sharing: 0.2, gateWeights: 0.2 },
  'hot and cold spares': HOT_SPARES,
  'SEQ over spares': SEQ_OVER_SPARES,
  MUTEX: { leaves: 3, mutexes: 0.8, sharing: 0.2, dependencies: 1, unbounded: 0.1 },
  SEQ: { sequences: 0.8, sharing: 0.3, gateWeights: 0.2, unbounded: 0.1 },
  'every gate': { ...EVERY_GATE, leaves: 3, defenses: 1, impossible: 0.1, treeFdep: 0.05 },
  'every gate, with parameters': { ...EVERY_GATE, leaves: 3, timingParameters: 2, weightParameters: 1 },
  ...SURE_LEAVES,
  'blocked leaves that cannot fail': { sure: 0.5, sharing: 0.2, defenses: 1 },
};

export function deployAll(model: Model): Model {
  const blocked = new Set(model.defenses.flatMap(blockedBy));
  return { ...model, nodes: model.nodes.map((node, id) => ({ ...node, blocked: blocked.has(id) })) };
}

/** Runs a check on seeded models, with every defense deployed, and names the model on which it fails. */
export function forRandomModels(options, count: number, check: (model: Model, random: Random) => void): void {
  for (const seed of seedsFor(count)) {
    const text = randomModel(seed, options);
    try {
      check(deployAll(modelOf(text)), new Random(seed));
    } catch (error) {
      error.message += `\nSeed ${seed}:\n${text}`;
      throw error;
    }
  }
}

/** Whole values of the timing parameters that satisfy the assumptions. */
export function pickValues(model: Model, random: Random): Point {
  const timing = model.parameters.filter(({ role }) => role === 'timing');
  for (;;) {
    const values = new Map(timing.map(({ name }) => [name, rational(random.between(0, 3))]));
    if (assumptionsOf(model).contains(values)) return values;
  }
}

export function expectAgreement(model: Model, values: Point, root = model.top): void {
  const { scenarios, horizon } = simulate(model, { values, root });
  const options = { root, assumptions: assumptionsOf(model), budget: new Budget() };
  const { successes } = explore(model, options);
  const found = successes
    .map((outcome) => ({ ...outcome, times: wholeTimes(outcome.regions, horizon, values) }))
    .filter(({ times }) => times.length > 0);
  // With parameters, the unions are also over runs that these values do not allow.
  const line = (each) =>
    `${scenarioKey(each)} at ${each.times}${values.size === 0 ? ` forced ${each.forced} gates ${each.gates}` : ''}`;
  expect(found.map(line).sort()).toEqual(scenarios.map(line).sort());
}

/** Tries each outcome at each half unit of time up to 6. */
export function expectRunsToReplay(model: Model): void {
  const budget = new Budget();
  for (const goal of explore(model, { assumptions: assumptionsOf(model), budget }).successes) {
    for (let halves = 0; halves <= 12; halves++) {
      const time = rational(halves, 2);
      const leaves = findRun(model, { budget, time, goal });
      expect(leaves !== undefined).toBe(
        goal.regions.some((region) => region.contains(new Map([['total_time', time]]))),
      );
      if (leaves) replay(model, { values: new Map(), totalTime: time, leaves }, goal.steps);
    }
  }
}
