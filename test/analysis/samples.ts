import { extraWorkFor } from '../../server/src/analysis';
import { parseConstraint } from '../../server/src/language';
import { assumptionsOf } from '../../server/src/model';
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
import { ROUNDS, seedsFor } from '../support/rounds';

/** Only a long run meets a model that is too costly to count under the default limit, so it gets ten minutes. */
export const PATIENCE = ROUNDS > 1 ? { extraWork: extraWorkFor(600) } : {};

const monotone = ['and', 'or', 'vot', 'sand', 'spare'] as const;

export const KINDS: Record<string, RandomModelOptions> = {
  trees: { leaves: 5, treeFdep: 0.1, gateWeights: 0.2, unbounded: 0.1 },
  'shared monotone models': { gates: monotone, leaves: 5, sharing: 0.5, unbounded: 0.1 },
  'shared monotone models with gate weights': {
    gates: monotone,
    sharing: 0.5,
    gateWeights: 0.4,
    treeFdep: 0.1,
  },
  'monotone models with FDEP': { gates: monotone, sharing: 0.2, dependencies: 1, unbounded: 0.4 },
  'monotone models with two FDEPs': {
    gates: monotone,
    leaves: 3,
    sharing: 0.2,
    dependencies: 2,
    unbounded: 0.6,
  },
  'models with PAND, sharing and FDEP': {
    gates: ['and', 'or', 'or', 'sand', 'pand', 'pand'],
    sharing: 0.4,
    dependencies: 1,
    unbounded: 0.5,
  },
  'shared models of all gates': { leaves: 5, sharing: 0.25, gateWeights: 0.1, unbounded: 0.1 },
  'models of all gates with FDEP': { sharing: 0.1, dependencies: 1, unbounded: 0.3 },
  'models of all gates with steps that cannot be taken': {
    leaves: 5,
    sharing: 0.1,
    treeFdep: 0.1,
    impossible: 0.2,
  },
  'models with FDEP and steps that cannot be taken': {
    gates: [...monotone, 'or', 'pand'],
    sharing: 0.2,
    dependencies: 1,
    unbounded: 0.5,
    impossible: 0.3,
  },
  'models with contested spares': { gates: monotone, leaves: 3, contests: 0.7, sharing: 0.1, unbounded: 0.5 },
  'models with hot and cold spares': HOT_SPARES,
  'models with a SEQ over spares': SEQ_OVER_SPARES,
  'models with POR, MUTEX and SEQ': {
    gates: [...monotone, 'por', 'por'],
    sharing: 0.1,
    mutexes: 0.5,
    sequences: 0.5,
    unbounded: 0.3,
  },
  'models of every gate, dependency and constraint': { ...EVERY_GATE, leaves: 3, unbounded: 0.3 },
  ...SURE_LEAVES,
};

const BOUNDS = [
  (n) => `total_cost <= ${12 * n}`,
  (n) => `total_cost < ${12 * n}`,
  (n) => `total_time <= ${n}/2`,
  (n) => `total_time < ${n}/2`,
  (n) => `total_time <= ${n}`,
  (n) => `total_time >= ${n}/2`,
  (n) => `total_time = ${n}/2`,
  (n) => `total_cost >= ${8 * n}`,
  (n) => `total_damage >= ${3 * n}`,
  (n) => `total_damage <= ${3 * n}`,
  (n) => `total_cost + 10*total_time <= ${15 * n}`,
  (n) => `t0 > ${n}/4`,
  (n) => `c0 <= ${n}`,
  (n) => `total_time <= t0 + ${n}/4`,
];

/** Leaves out the last bounds until some value meets the rest, since a question that none meets is refused. */
export function feasible(model, bounds) {
  return assumptionsOf(model).and(bounds).isEmpty() ? feasible(model, bounds.slice(0, -1)) : bounds;
}

export interface Sample {
  seed: number;
  text: string;
  model: ReturnType<typeof modelOf>;
  random: Random;
  /** Zero to two bounds that fit the model. */
  bounds(): ReturnType<typeof parseConstraint>[];
}

/** So many in each round, or just these. */
type Seeds = number | number[];

/** Runs a check with each seed, and on a failure says which. */
export function forSeeds(seeds: Seeds, check: (seed: number) => void) {
  for (const seed of Array.isArray(seeds) ? seeds : seedsFor(seeds)) {
    try {
      check(seed);
    } catch (error) {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}

/** Runs a check on seeded models, and on a failure says which. Every second one has parameters, unless told otherwise. */
export function forSamples(seeds: Seeds, options: RandomModelOptions, check: (sample: Sample) => void) {
  forSeeds(seeds, (seed) => {
    const random = new Random(seed + 1_000_000);
    const parameters =
      seed % 2 ? { timingParameters: random.between(1, 2), weightParameters: random.between(0, 2) } : {};
    let text = randomModel(seed, { ...parameters, ...options });
    if (random.chance(0.3))
      text = text.replace('param c0;', `param c0 in ${random.pick(['[-9, 9]', '[-inf, 4]', '[3, 20]'])};`);
    if (random.chance(0.2)) text = text.replace('=10+c', '=10-c');
    if (random.chance(0.15))
      text = text.replaceAll(/cost=\d*(\d)([ ;])/g, (_, digit, end) => `cost=${digit % 2}${end}`);
    const model = modelOf(text);
    if ((options.dormancy || options.sequences) && model.refusals.length > 0) return;
    const asked: string[] = [];
    const bounds = () => {
      const texts = Array.from({ length: random.between(0, 2) }, () =>
        random.pick(BOUNDS)(random.between(1, 8)),
      );
      const fitting = texts.filter((bound) =>
        ['t0', 'c0'].every((name) => !bound.includes(name) || text.includes(`param ${name}`)),
      );
      asked.push(fitting.join(', '));
      return feasible(
        model,
        fitting.map((bound) => parseConstraint(bound)),
      );
    };
    try {
      check({ seed, text, model, random, bounds });
    } catch (error) {
      error.message = `where ${asked.at(-1)}\n${text}\n${error.message}`;
      throw error;
    }
  });
}

export const namesIn = (defenses) => defenses.map(({ name }) => name);

export const subsetsOf = (items) =>
  items.reduce((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);
