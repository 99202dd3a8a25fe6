// Seeded models with probabilities, for both exports.
import { Random, randomModel, type RandomModelOptions } from '../../support/random-model';

interface Style extends RandomModelOptions {
  laws: readonly string[];
  /** The chance that a gate of one input is a `not`, that two leaves get a common cause, and of an inspection. */
  negation?: number;
  causes?: number;
  inspections?: number;
  measure?: string;
  mission?: number;
}

const STATIC = ['and', 'or', 'vot'] as const;
const RATES = ['lambda=R', 'lambda=R', 'lambda=R dorm=0.5', 'lambda=R dorm=0'];
const COINS = ['prob=P', 'prob=P cost=1 time=0', 'lambda=R prob=P', 'lambda=0'];
const STEPS = ['time=T prob=P cost=3', 'mintime=T maxtime=9 prob=P cost=2', 'time=T cost=1', 'prob=P'];
const OTHERS = ['shape=1.5 rate=7', 'shape=0.7 rate=9 prob=P', 'mean=1.5 stddev=0.8', 'lambda=R phases=3'];
const REPAIRED = [
  'lambda=R repair=2',
  'lambda=R mttr=3 dc=0.6',
  'lambda=R repair=1 prob=P',
  'lambda=R res=0.3',
];
const TESTED = [
  'lambda=R test=2',
  'lambda=R test=5/3',
  'lambda=R test=1.5 first_test=0.5 mttr=0.4',
  'lambda=R test=0.1 test_coverage=0.7',
  'lambda=R test=2.5 dc=0.5 test_coverage=0.9 mttr=1',
];
const SHAPES = { leaves: 6, sharing: 0.3, defenses: 2, pdep: 0.4 };

export const STATIC_STYLES: Record<string, Style> = {
  'dependencies, with cycles': { ...SHAPES, gates: STATIC, dependencies: 4, laws: [...RATES, ...COINS] },
  'every law': { ...SHAPES, gates: STATIC, dependencies: 1, treeFdep: 0.1, laws: [...OTHERS, ...STEPS] },
  'repair, tests and common causes': {
    ...{ ...SHAPES, gates: STATIC, dependencies: 1, pdep: 0, causes: 0.7 },
    laws: [...REPAIRED, ...TESTED],
  },
  negation: { ...SHAPES, gates: STATIC, negation: 0.4, laws: [...TESTED, ...COINS, ...STEPS] },
  'steps in turn': {
    ...{ ...SHAPES, gates: [...STATIC, 'sand', 'sand', 'sor', 'spare'], dependencies: 0, sharing: 0.15 },
    laws: [...STEPS, ...STEPS, ...STEPS, ...STEPS, 'lambda=R'],
    mission: 9,
  },
};

export const DYNAMIC_STYLES: Record<string, Style> = {
  'order and dependencies': {
    ...{ ...SHAPES, leaves: 5, gates: [...STATIC, 'pand', 'por'], dependencies: 2, causes: 0.3 },
    laws: [...RATES, 'lambda=R prob=P', 'prob=P', 'lambda=R phases=2'],
  },
  spares: {
    ...{ ...SHAPES, leaves: 5, gates: [...STATIC, 'spare', 'spare', 'pand'], sharing: 0.1 },
    ...{ dependencies: 1, contests: 0.3, dormancy: 0.01, laws: [...RATES, ...COINS] },
  },
  constraints: {
    ...{ leaves: 5, gates: [...STATIC, 'pand', 'spare'], sharing: 0.1, mutexes: 0.4, sequences: 0.5 },
    ...{ dependencies: 1, defenses: 1, laws: [...RATES, 'lambda=R phases=2'] },
  },
  'sequences of random times': {
    ...{ ...SHAPES, gates: [...STATIC, 'sand', 'sand', 'pand'], sharing: 0.05 },
    laws: [...RATES, ...COINS],
  },
  'repair and inspections': {
    ...{ ...SHAPES, leaves: 4, gates: [...STATIC, 'pand', 'spare'], pdep: 0, dependencies: 1, causes: 0.3 },
    ...{ inspections: 0.4, measure: 'unavailability', laws: [...REPAIRED, ...RATES] },
  },
  'steps in turn': STATIC_STYLES['steps in turn'],
};

/** A model, and the flags of a question about it. */
export function sample(seed: number, style: Style) {
  const random = new Random(seed + 1e6);
  const law = () =>
    random
      .pick(style.laws)
      .replace(/=R/, `=${random.between(2, 30) / 100}`)
      .replace(/=P/, `=${random.between(1, 9) / 10}`)
      .replace(/=T/, `=${random.pick([0.5, 1, 1, 2, 6])}`);
  const common = random.chance(style.causes) && law();
  const isInspected = random.chance(style.inspections);
  const lawOf = (name) => {
    if (common && ['s0', 's1'].includes(name)) return common;
    return isInspected && name === 's2'
      ? `lambda=0.4 phases=2 interval=1${random.pick(['', ' repair=1'])}`
      : law();
  };
  const negated = (line, name, rest) =>
    random.chance(style.negation) ? `${name} not ${name}n;\n${name}n ${rest}` : line;
  const text = [
    randomModel(seed, style)
      .replace(/^(\w+) (min)?time=.*;$/gm, (_, name) => `${name} ${lawOf(name)};`)
      .replace(/^(g\d+) (.*)$/gm, negated)
      .replace(/^defense D1 price=\d/m, (words) => `${words} prob=0.7`),
    common ? 'cause ccf s0 s1 beta=0.2;' : '',
    isInspected ? `look ${random.pick(['insp2', '2insp1.5'])} s2;` : '',
    `mission ${style.mission ?? 5}; ${style.measure ? `measure ${style.measure};` : ''}`,
  ].join('\n');
  const deployed = ['D0', 'D1'].slice(0, style.defenses).filter(() => random.chance(0.3));
  const flags = [
    ...deployed.flatMap((name) => ['--deploy', name]),
    ...(random.chance(0.15) && /^g1 (and|or)/m.test(text) ? ['--top', 'g1'] : []),
    ...(random.chance(0.2) && text.includes('cost=') ? ['--where', 'total_cost <= 4'] : []),
  ];
  return { text, flags, about: `in seed ${seed}, with [${flags.join(' ')}]:\n${text}\n` };
}
