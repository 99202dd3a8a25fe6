// Families of natural models on which a search can take exponential time. test/fixtures/cliffs has one of each.
import { Random } from './random-model';

export interface Cliff {
  text: string;
  command: 'synth' | 'pareto' | 'defend';
  where?: string;
  axes?: [string, string];
}

export const upTo = (size) => Array.from({ length: size }, (_, index) => index + 1);
export const names = (prefix, size) =>
  upTo(size)
    .map((i) => prefix + i)
    .join(' ');

/** Draws the figures of leaves. `longest` is the most that a `mintime`, or the spread above it, can be. */
export class Figures {
  readonly random: Random;

  constructor(
    seed,
    readonly longest,
  ) {
    this.random = new Random(seed);
  }

  amount(most = 1000) {
    return this.random.between(1, most);
  }

  time() {
    return this.amount(this.longest);
  }

  leaf(name, more = '') {
    const least = this.time();
    // An insider that outlasts the other steps' least times lets any of them come first, which is the hard case.
    const spread = name === 'insider' ? this.longest : this.time();
    return `${name} mintime=${least} maxtime=${least + spread} cost=${this.amount()}${more};`;
  }

  damaging(name) {
    return this.leaf(name, ` damage=${this.amount()}`);
  }

  defense(name) {
    return `defense no_${name} price=${this.amount(100)} blocks ${name};`;
  }
}

export const model = (...lines) => ['toplevel T;', ...lines.flat()].join('\n');

export const stages = (size, f: Figures) => [
  `T sand ${names('S', size)};`,
  ...upTo(size).map((i) => `S${i} or a${i} b${i} c${i}; ${[...'abc'].map((x) => f.leaf(x + i)).join(' ')}`),
];

const withInsider = (gate, size, leaf) => [
  `${gate} ${names('U', size)};`,
  leaf('insider'),
  ...upTo(size).map((i) => `U${i} or insider u${i}; ${leaf(`u${i}`)}`),
];

export const half = (size) => `${Math.ceil(size / 2)}of${size}`;

const powered = (gate, size, f: Figures) => [
  `T ${gate} ${names('c', size)};`,
  `F fdep power ${names('c', size)};`,
  ...['power', ...upTo(size).map((i) => `c${i}`)].map((name) => f.leaf(name)),
];

const vote = (size, f: Figures) => [
  `T ${half(size)} ${names('k', size)};`,
  ...upTo(size).map((i) => f.leaf(`k${i}`)),
];

/** By name: the size of the fixture, and the model of any size. */
const FAMILIES: Record<string, [number, (size: number, f: Figures) => Cliff]> = {
  'count-in-budget': [
    12,
    (n, f) => ({ command: 'synth', where: `total_cost <= ${500 * n}`, text: model(stages(n, f)) }),
  ],
  'damage-front': [
    12,
    (n, f) => ({
      command: 'pareto',
      axes: ['cost', 'damage'],
      text: model(withInsider('T sand', n, (x) => f.damaging(x))),
    }),
  ],
  'fdep-over-and': [13, (n, f) => ({ command: 'synth', text: model(powered('and', n, f)) })],
  'fdep-over-vote': [12, (n, f) => ({ command: 'synth', text: model(powered(half(n), n, f)) })],
  'least-damage': [
    9,
    (n, f) => ({
      command: 'synth',
      where: `total_damage >= ${400 * n}`,
      text: model(withInsider('T and', n, (x) => f.damaging(x))),
    }),
  ],
  'open-durations': [
    8,
    (n, f) => ({
      command: 'synth',
      text: model(
        `T sand ${names('S', n)};`,
        upTo(n).map(
          (i) =>
            `param t${i}; S${i} and a${i} b${i}; a${i} mintime=1 maxtime=t${i} cost=5; ${f.leaf(`b${i}`)}`,
        ),
      ),
    }),
  ],
  'open-ranges': [
    30,
    (n) => ({
      command: 'synth',
      text: model(
        `T and ${names('s', n)};`,
        upTo(n).map((i) => `param lo${i}; param hi${i}; s${i} mintime=lo${i} maxtime=hi${i} cost=1;`),
      ),
    }),
  ],
  'pand-chain': [
    11,
    (n) => ({
      command: 'synth',
      text: model(
        `T and ${names('P', n)}; e0;`,
        upTo(n).map((i) => `P${i} pand e${i - 1} e${i}; e${i};`),
      ),
    }),
  ],
  'pand-over-sharing': [
    12,
    (n, f) => ({
      command: 'synth',
      text: model(withInsider('T pand', n, (x) => `${x} cost=${f.amount(100)};`)),
    }),
  ],
  'sor-over-sharing': [
    16,
    (n, f) => ({
      command: 'synth',
      text: model(
        'T sor A force;',
        f.leaf('force'),
        withInsider('A and', n, (x) => f.leaf(x)),
      ),
    }),
  ],
  'stage-defenses': [
    14,
    (n, f) => ({
      command: 'defend',
      text: model(
        stages(n, f),
        upTo(n).flatMap((i) => [f.defense(`a${i}`), f.defense(`b${i}`)]),
      ),
    }),
  ],
  'vote-deadline': [
    18,
    (n, f) => ({ command: 'defend', where: `total_time <= ${f.time() + 1}`, text: model(vote(n, f)) }),
  ],
  'vote-defenses': [
    20,
    (n, f) => ({
      command: 'defend',
      text: model(
        vote(n, f),
        upTo(n).map((i) => f.defense(`k${i}`)),
      ),
    }),
  ],
};

export const CLIFF_SIZES = Object.fromEntries(Object.entries(FAMILIES).map(([name, [size]]) => [name, size]));

export function cliff(name, size, seed = 1, longest = 20): Cliff {
  return FAMILIES[name][1](size, new Figures(seed, longest));
}

/** An OR of so many spare gates, which all want the same three spares. */
export function sparePool(gates) {
  const each = (write) => Array.from({ length: gates }, (_, index) => write(index)).join(' ');
  const units = each((index) => `g${index} wsp p${index} s0 s1 s2; p${index};`);
  return `toplevel T; T or ${each((index) => `g${index}`)}; ${units} s0; s1; s2;`;
}
