// Small random models of every kind, and options for them. Most options can also be written into the text.
import { EVERY_GATE, Random, randomModel, type RandomModelOptions } from '../support/random-model';

export interface Option {
  readonly flags: readonly string[];
  /** The text that needs no such flag. */
  readonly written?: (text: string) => string;
  /** Other flags that mean the same. */
  readonly same?: readonly string[];
}

export interface Case {
  readonly text: string;
  readonly random: Random;
  /** The prices of the defenses. */
  readonly prices: ReadonlyMap<string, number>;
  /** At most one for each flag. */
  readonly options: readonly Option[];
}

const PLAIN: RandomModelOptions = { gates: ['and', 'or', 'or', 'vot', 'sand'], sharing: 0.15 };
const STATIC: RandomModelOptions = { gates: ['and', 'or', 'or', 'vot'], sharing: 0.15 };

interface Family {
  readonly shape: RandomModelOptions;
  /** The chance that a leaf is a fault, and that a fault is repaired. */
  readonly faults?: number;
  readonly repaired?: number;
  readonly isRated?: boolean;
  /** The attributes, effects and bounds that are left out. */
  readonly lacks?: RegExp;
}

export const FAMILIES: Record<string, Family> = {
  attacks: { shape: { ...PLAIN, leaves: 5, gateWeights: 0.2, timingParameters: 1, weightParameters: 1 } },
  'every gate': { shape: { ...EVERY_GATE, leaves: 3, weightParameters: 1 }, lacks: /prob|unrel/ },
  mixed: { shape: { ...PLAIN, leaves: 5, weightParameters: 1 }, faults: 0.45 },
  ordered: { shape: { gates: ['and', 'or', 'pand', 'por', 'spare', 'xor'], leaves: 4 }, faults: 0.45 },
  rated: { shape: { ...PLAIN, leaves: 5, weightParameters: 1 }, faults: 0.35, isRated: true },
  repaired: { shape: { ...STATIC, leaves: 4 }, faults: 0.6, repaired: 0.7 },
  'a tree that is only blocked': {
    shape: { ...PLAIN, leaves: 6, sharing: 0 },
    faults: 0.2,
    lacks: /hardens|prob=0.7 b/,
  },
  'no chances': {
    shape: { ...PLAIN, leaves: 5, sharing: 0, sure: 0.1, weightParameters: 1 },
    lacks: /prob|unrel/,
  },
  'only times': { shape: { ...PLAIN, leaves: 4, timingParameters: 1 }, lacks: /prob|unrel|cost|damage/ },
  'only ratings': {
    shape: { ...PLAIN, leaves: 5, sharing: 0.05 },
    isRated: true,
    lacks: /prob|unrel|cost|damage|time/,
  },
  'a fault tree': {
    shape: { ...STATIC, leaves: 5 },
    faults: 1,
    repaired: 0.2,
    lacks: /prob\*|cost|damage|time/,
  },
};

const SCALES = `rating skill novice=0 expert=5; rating tools plain=0 rare=4;
band likely from=0; band rare from=4; band remote from=7;
impact grave likely=5 rare=4 remote=2; impact mild likely=3 rare=2 remote=1;`.split(/(?<=;)\s/);
const UPKEEP = / (repair|test)=[\d.]+/g;
const GATE = /^(g\d+) /;
const LEAF = /^(\w+) (time|mintime)=/;

export function randomCase(seed: number, family: string): Case {
  const { shape, faults = 0, repaired = 0, isRated = false, lacks } = FAMILIES[family];
  const random = new Random(seed + 1e6);
  const [toplevel, ...drawn] = randomModel(seed, shape).trim().split('\n');
  const isKept = (words: string): boolean => !lacks?.test(words);
  const top = toplevel.slice('toplevel '.length, -1);
  const gates = drawn.flatMap((line) => GATE.exec(line)?.[1] ?? []);
  const leaves = drawn.flatMap((line) => LEAF.exec(line)?.[1] ?? []);
  const faulty = leaves.filter((_, at) => faults === 1 || (at > 0 && random.chance(faults)));
  const steps = leaves.filter((leaf) => !faulty.includes(leaf));
  const goals = isRated ? [...new Set([top, random.pick(gates), random.pick(gates)])] : [];
  const node = () => random.pick([...leaves, ...gates.filter((gate) => gate !== top)]);

  const attributes = (name: string): string => {
    if (goals.includes(name)) return ` impact=${random.pick(['grave', 'mild'])}`;
    if (!steps.includes(name)) return '';
    const ratings = isRated ? ` skill=${random.between(0, 5)} tools=${random.between(0, 4)}` : '';
    return ` prob=${random.pick([0, 0.2, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9])}${ratings}`;
  };
  const fault = (name: string): string => {
    const upkeep = random.chance(repaired) ? random.pick([' repair=0.5', ' test=4', ' test=3 repair=2']) : '';
    return `${name} lambda=${random.pick(['0.02', '0.05', '0.1', '0.1', 'wear', 'wear', '0'])}${upkeep};`;
  };
  const nodes = drawn
    .filter((line) => !line.startsWith('param'))
    // A range of times under a gate that reads their order makes for a long search.
    .map((line) => (family === 'attacks' ? line : line.replace(/mintime=\d+ maxtime/, 'time')))
    .map((line) => {
      const [name] = line.split(' ');
      return faulty.includes(name)
        ? fault(name)
        : line
            .replace(';', `${attributes(name)};`)
            .replace(/ \w+=[^ ;]+/g, (each) => (isKept(each) ? each : ''));
    });

  const effects = [
    () => `blocks ${node()}`,
    () => `blocks ${[...new Set([node(), node()])].join(' ')}`,
    () => `prob=0.7 blocks ${node()}`,
    () => `hardens ${random.pick(steps)} cost+=${random.between(5, 40)} prob*=0.5`,
    () => `hardens ${random.pick(steps)} time+=${random.between(1, 3)} cost*=2`,
    ...faulty.slice(0, 2).map((name) => () => `hardens ${name} lambda*=0.25`),
    ...(isRated ? ['skill>=5', 'tools>=4', 'skill>=4'] : []).map(
      (raised) => () =>
        `hardens ${[...new Set([random.pick(steps), random.pick(steps)])].join(' ')} ${raised}`,
    ),
  ];
  const names = random.chance(0.15) ? [] : ['D0', 'D1', 'D2', 'D3'];
  const prices = new Map(names.map((name) => [name, random.between(0, 9)]));
  const defenses = [...prices].map(
    ([name, price]) =>
      `defense ${name} price=${price}${name === 'D0' ? ' deployed' : ''} ${random.pick(effects.map((effect) => effect()).filter(isKept))};`,
  );

  const parameters = [
    { name: 'c0', usual: 8, range: '[1, 30]', other: random.between(1, 30) },
    { name: 't0', usual: 2, range: '[2, 3]', other: 2 },
    { name: 'wear', usual: 0.04, range: '[0.01, 0.2]', other: 0.15 },
  ].filter(({ name }) => nodes.some((line) => line.includes(name)));
  const bounds = [
    `cost<=${random.between(15, 70)}`,
    `cost<=${random.between(15, 70)}`,
    random.pick([`cost<${random.between(15, 70)}`, `time<=${random.between(1, 4)}`, 'damage>=5']),
    ...(isRated ? [`skill<=${random.between(2, 4)}`, `tools<=3`, `potential<=${random.between(4, 7)}`] : []),
  ];
  const [own, others] = [0, 1].map(() => random.pick(bounds.filter(isKept)) ?? 'time<=2');
  const claims = [
    `cost >= ${random.between(10, 60)}`,
    `time > ${random.between(0, 3)}`,
    `unreliability < 0.${random.between(1, 6)}`,
    repaired ? `pfd < 0.${random.between(1, 3)}` : isRated ? 'risk <= 3' : 'impossible',
  ].filter(isKept);
  const text = [
    ...(isRated ? SCALES : []),
    ...parameters.map(({ name, usual, range }) => `param ${name} = ${usual} in ${range};`),
    ...[toplevel, 'mission 10;', 'measure unreliability;', ...nodes, ...defenses],
    `attacker thief ${own};`,
    `require R0 ${top} ${random.pick(claims)};`,
    `require R1 ${random.pick(isRated ? goals : gates)} ${random.pick(claims)};`,
  ].join('\n');

  const replacing = (flags: string[], pattern: string | RegExp, by: string): Option => ({
    flags,
    written: (text) => text.replace(pattern, by),
  });
  const [goal, blocked, time] = [random.pick(gates), node(), random.pick(['2', '5', '25'])];
  const measure = random.pick(['unavailability', 'pfd', 'frequency']);
  const options: Option[] = [
    ...(names.length === 0
      ? [{ flags: ['--block', blocked] }]
      : [
          replacing(['--deploy', 'D1'], /defense D1 price=\d+/, '$& deployed'),
          replacing(['--undeploy', 'D0'], /(defense D0 price=\d+) deployed/, '$1'),
          replacing(['--block', blocked], /$/, `\ndefense B price=1 deployed blocks ${blocked};`),
        ]),
    replacing(['--top', goal], toplevel, `toplevel ${goal};`),
    replacing(['--time', time], 'mission 10', `mission ${time}`),
    replacing(['--measure', measure], 'measure unreliability', `measure ${measure}`),
    faulty.length > 0
      ? { flags: ['--skip-zero-rates'] }
      : replacing(['--skip-zero-rates'], /cost=\S+(?=.* prob=0[ ;])/g, 'cost=inf'),
    { flags: ['--attacker', 'thief'], same: ['--where', `total_${own}`] },
    { flags: ['--where', `total_${others}`] },
    ...(repaired ? [replacing(['--without-repair'], UPKEEP, '')] : []),
    ...(faulty.length === 0
      ? []
      : [
          { flags: ['--kind', random.pick(['attack', 'accident', 'all'])] },
          { flags: ['--faults', random.pick(['0', '1'])] },
        ]),
    ...parameters.map(({ name, usual, other }): Option => {
      if (name === 'c0' && random.chance(0.3))
        return replacing(['--open', name, '--where', 'c0>=12'], 'c0 = 8 in [1,', 'c0 in [12,');
      if (name !== 'wear' && random.chance(0.5))
        return replacing(['--open', name], `${name} = ${usual}`, name);
      const written = (text: string) =>
        text.replace(new RegExp(`param ${name} .*`), '').replaceAll(name, `${other}`);
      return { flags: ['--set', `${name}=${other}`], written };
    }),
  ];
  return { text, random, prices, options };
}
