// Families of natural models whose probabilities, fronts or plans are hard for a plain chain or for trying every set.
import { Random } from './random-model';

export interface RiskCliff {
  text: string;
  command: 'risk' | 'pareto' | 'defend';
  time: number;
  /** The attacker's. */
  budget?: number;
}

const each = (size, make) => Array.from({ length: size }, (_, index) => make(index)).join('\n');
const names = (prefix, size) => each(size, (i) => prefix + i).replaceAll('\n', ' ');

/** Draws the figures of leaves and defenses. */
class Figures extends Random {
  money() {
    return 10 * this.between(10, 200);
  }

  rate() {
    return `lambda=${this.between(50, 400)}e-7`;
  }

  step(name, more = '') {
    return `${name} prob=0.${this.between(1, 9)} cost=${this.money()} ${more};`;
  }

  guarded(name, more = '') {
    return `${this.step(name, more)} defense no_${name} price=${this.money()} blocks ${name};`;
  }
}

const breakIn = (size, draw: Figures) =>
  `T sand O f; O or ${names('a', size)}; f lambda=1e-9;\n${each(size, (i) => draw.guarded(`a${i}`, `time=${draw.between(1, 900)}`))}`;

/** Each way in serves two paths. */
const ring = (size, gate, leaf) =>
  `T or ${names('P', size)};\n${each(size, (i) => `P${i} ${gate} O${i} t${i}; O${i} or e${i} e${(i + 1) % size}; ${leaf(`e${i}`)} ${leaf(`t${i}`)}`)}`;

const watched = (size, needs, part) =>
  `T vot${needs} ${names('P', size)}; monitor lambda=1e-5;\n${each(size, (i) => `P${i} pand monitor C${i}; ${part(i)}`)}`;

type Family = Omit<RiskCliff, 'text'> & { size: number; body(size: number, draw: Figures): string };

const YEAR = 8760;

/** `size` is that at which the family was first too hard. */
export const RISK_CLIFFS: Record<string, Family> = {
  'attack-then-fault': { command: 'risk', time: YEAR, size: 4, body: breakIn },
  'attack-then-fault-front': { command: 'pareto', time: YEAR, size: 6, body: breakIn },
  'attack-then-fault-plans': { command: 'defend', time: YEAR, size: 6, body: breakIn },
  'many-phases': {
    command: 'risk',
    time: YEAR,
    size: 350,
    body: (size) => `T sand a b; a lambda=${size} phases=${size}; b lambda=1e-9;`,
  },
  monitor: {
    command: 'risk',
    time: YEAR,
    size: 24,
    body: (size, draw) => watched(size, 1, (i) => `C${i} ${draw.rate()};`),
  },
  'monitored-spares': {
    command: 'risk',
    time: YEAR,
    size: 14,
    body: (size, draw) =>
      watched(size, 2, (i) => `C${i} csp x${i} y${i}; x${i} ${draw.rate()}; y${i} ${draw.rate()} dorm=0;`),
  },
  'overlapping-controls': {
    command: 'defend',
    time: YEAR,
    size: 14,
    body: (size, draw) => {
      const leaf = () => draw.pick(['a', 'b', 'c']) + draw.between(0, size - 1);
      const path = (i) =>
        `P${i} and O${i} c${i}; O${i} or a${i} b${i}; ${['a', 'b', 'c'].map((name) => draw.step(name + i)).join(' ')}`;
      const control = (i) =>
        `defense d${i} price=${draw.money()} blocks ${[...new Set([leaf(), leaf(), leaf()])].join(' ')};`;
      return `T or ${names('P', size)};\n${each(size, path)}\n${each(2 * size, control)}`;
    },
  },
  'pool-of-pumps': {
    command: 'risk',
    time: YEAR,
    size: 16,
    body: (size, draw) =>
      `T vot3 ${names('G', size)};\n${each(size, (i) => `G${i} wsp p${i} s0 s1 s2; p${i} ${draw.rate()};`)}\n${each(3, (i) => `s${i} ${draw.rate()} dorm=0.2;`)}`,
  },
  'random-stages-front': {
    command: 'pareto',
    time: 100,
    size: 7,
    body: (size, draw) => {
      const step = (name) => `${name} lambda=${draw.between(2, 30) / 100} cost=${draw.money()};`;
      return `T sand ${names('P', size)};\n${each(size, (i) => `P${i} or a${i} b${i} c${i}; ${['a', 'b', 'c'].map((name) => step(name + i)).join(' ')}`)}`;
    },
  },
  'rates-far-apart': {
    command: 'risk',
    time: 10 * YEAR,
    size: 60,
    body: (size, draw) =>
      `T pand L R; L wsp a s; R wsp b s; F fdep t a b; t lambda=1e-6; a ${draw.rate()}; b ${draw.rate()}; s lambda=${size} dorm=0;`,
  },
  'ring-plans': {
    command: 'defend',
    time: YEAR,
    budget: 3000,
    size: 10,
    body: (size, draw) => ring(size, 'and', (name) => draw.guarded(name)),
  },
  'timed-ring-front': {
    command: 'pareto',
    time: 60,
    size: 9,
    body: (size, draw) => ring(size, 'sand', (name) => draw.guarded(name, `time=${draw.between(1, 50)}`)),
  },
  'worn-spares': {
    command: 'risk',
    time: YEAR,
    size: 4,
    body: (size, draw) => {
      const worn = () => `shape=2 rate=${draw.between(200, 900)}e3`;
      return `T or ${names('S', size)};\n${each(size, (i) => `S${i} csp a${i} b${i}; a${i} ${worn()}; b${i} ${worn()};`)}`;
    },
  },
  'tied-triads': {
    command: 'risk',
    time: YEAR,
    size: 8,
    body: (size, draw) => {
      const triad = (i) =>
        `G${i} 2of3 ${names(`g${i}_`, 3)}; ${each(3, (j) => `g${i}_${j} csp u${i}_${j} u${i}_3;`)} ${each(4, (j) => `u${i}_${j} ${draw.rate()} dorm=0;`)}`;
      const bus = (j) => `bus${j} lambda=2e-6; F${j} fdep bus${j} ${each(size, (i) => `u${i}_${j}`)};`;
      return `T or ${names('G', size)};\n${each(size, triad)}\n${each(4, bus)}`;
    },
  },
};

export function riskCliff(name: string, size: number, seed = 1): RiskCliff {
  const { body, command, time, budget } = RISK_CLIFFS[name];
  return { command, time, budget, text: `mission ${time};\ntoplevel T;\n${body(size, new Figures(seed))}\n` };
}
