const GATES = ['and', 'or', 'vot', 'pand', 'xor', 'sand', 'sor', 'spare'] as const;

/** Chances are between 0 and 1, and are 0 when absent. */
export interface RandomModelOptions {
  /** All of `GATES` when absent, which leaves out `por`. */
  gates?: readonly ((typeof GATES)[number] | 'por')[];
  /** 4 when absent. Triggers of their own and the dependents of a tree-form FDEP come on top. */
  leaves?: number;
  /** The most inputs of a gate, before sharing; 3 when absent. */
  width?: number;
  /** The chance that a gate takes a further input that is used elsewhere, or that it has already. */
  sharing?: number;
  /** How many general FDEPs. A trigger is a leaf of its own, a gate of its own, or any node of the model. */
  dependencies?: number;
  /** The chance that a node is the trigger of a tree-form FDEP. */
  treeFdep?: number;
  /** How many: `t0`, `t1`... All at 2 satisfy the assumptions. */
  timingParameters?: number;
  /** How many: `c0`, `c1`... */
  weightParameters?: number;
  /** The chance that a gate has a weight. */
  gateWeights?: number;
  /** The chance that a leaf has no `maxtime`. */
  unbounded?: number;
  /** The chance that a leaf has `cost=inf`, so that it cannot be taken. */
  impossible?: number;
  /** The chance that a leaf has `fails=never`. */
  sure?: number;
  /** How many: `D0`, `D1`... Each blocks one or two leaves or gates. */
  defenses?: number;
  /** The chance that a general FDEP is a PDEP. */
  pdep?: number;
  /** The chance, before each gate, of two or three spare gates that compete. The top may not reach the last. */
  contests?: number;
  /** The chance that a leaf has `dorm=0` or `dorm=1`. With it, a spare gate can have any keyword. */
  dormancy?: number;
  /** The chance of a MUTEX, and then of a second. */
  mutexes?: number;
  /** The chance of a SEQ with no parent, and then of a second. It can have an input that the top does not reach. */
  sequences?: number;
}

/** Every kind of gate, dependency and constraint, with sharing. Parameters and defenses can be added. */
export const EVERY_GATE: RandomModelOptions = {
  gates: [...GATES, 'por', 'por'],
  sharing: 0.2,
  dependencies: 1,
  pdep: 0.6,
  gateWeights: 0.2,
  contests: 0.3,
  mutexes: 0.35,
  sequences: 0.35,
};

export const HOT_SPARES: RandomModelOptions = {
  gates: ['spare', 'spare', 'spare', 'and', 'or', 'pand', 'xor', 'sand'],
  dormancy: 0.6,
  contests: 0.2,
  sharing: 0.1,
  sequences: 0.15,
  unbounded: 0.15,
};

/** Held nodes often have to call what they wait for here. */
export const SEQ_OVER_SPARES: RandomModelOptions = {
  gates: ['spare', 'spare', 'and', 'or', 'or', 'sand', 'sor'],
  width: 2,
  sequences: 0.95,
  sharing: 0.15,
  gateWeights: 0.2,
  unbounded: 0.2,
};

/** Models with leaves that cannot fail, by what else they have. */
export const SURE_LEAVES: Record<string, RandomModelOptions> = Object.fromEntries(
  Object.entries<RandomModelOptions>({
    trees: { leaves: 5, width: 4, gates: [...GATES, 'por', 'por', 'or', 'vot'], treeFdep: 0.05 },
    'shared nodes': { gates: [...GATES, 'por', 'por', 'or'], leaves: 5, sharing: 0.3, gateWeights: 0.2 },
    FDEP: { gates: [...GATES, 'por', 'or'], leaves: 3, sharing: 0.1, dependencies: 1, impossible: 0.1 },
    'every gate': { ...EVERY_GATE, leaves: 3 },
  }).map(([name, options]) => [
    `leaves that cannot fail, and ${name}`,
    { sure: 0.35, unbounded: 0.1, ...options },
  ]),
);

/** Seeded choices (mulberry32). */
export class Random {
  constructor(private state: number) {}

  /** From `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  chance(probability = 0): boolean {
    return this.next() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  private next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }
}

/** The `.dft` text of a small model with whole times, which has no error. Only `dormancy` over a SAND or SOR can get it refused. */
export function randomModel(seed: number, options: RandomModelOptions = {}): string {
  const { gates = GATES, leaves: leafCount = 4, width = 3 } = options;
  const random = new Random(seed);
  const names = (prefix: string, count = 0) => Array.from({ length: count }, (_, index) => prefix + index);
  const [timing, weighing] = [names('t', options.timingParameters), names('c', options.weightParameters)];
  const lines = [...timing, ...weighing].map((name) => `param ${name};`);
  const spares = new Set<string>();
  let gateCount = 0;

  // No number is drawn unless the option is given, so that a seed keeps its model.
  const optional = (chance?: number) => chance !== undefined && chance > 0 && random.chance(chance);

  const amount = () =>
    weighing.length > 0 && random.chance(0.3)
      ? random.pick(['', '2*', '10+']) + random.pick(weighing)
      : random.between(0, 40);

  const times = () => {
    const min = random.between(0, 2);
    const parameter = timing.length > 0 && random.chance(0.4) ? random.pick(timing) : undefined;
    if (random.chance(options.unbounded)) return `mintime=${parameter ?? min}`;
    if (!parameter) return `mintime=${min} maxtime=${min + random.between(0, 2)}`;
    return random.pick([
      `time=${parameter}`,
      `mintime=${min} maxtime=${parameter}`,
      `mintime=${parameter} maxtime=${random.between(2, 4)}`,
      `mintime=${parameter} maxtime=${random.pick(timing)}+1`,
    ]);
  };

  const leaf = (name: string) => {
    const cost = () => (optional(options.impossible) ? 'inf' : amount());
    const figures = `${times()} cost=${cost()}${random.chance(0.3) ? ` damage=${amount()}` : ''}`;
    const fails = !figures.includes('inf') && optional(options.sure) ? ' fails=never' : '';
    lines.push(
      `${name} ${figures}${fails}${optional(options.dormancy) ? ` dorm=${random.pick([0, 1, 1])}` : ''};`,
    );
    return name;
  };

  const define = (type: string, inputs: string[]) => {
    const name = `g${gateCount++}`;
    const weight = random.chance(options.gateWeights)
      ? ` ${random.pick(['cost', 'damage'])}=${amount()}`
      : '';
    lines.push(`${name} ${type} ${inputs.join(' ')}${weight};`);
    return name;
  };

  const gate = (inputs: string[]) => {
    const type = random.pick(gates);
    if (type === 'vot') return define(`${random.between(1, inputs.length)}of${inputs.length}`, inputs);
    if (type !== 'spare') return define(type, inputs);
    // Only `contest` makes spare gates compete, since it keeps their first inputs apart.
    const competes = inputs.some((input) => spares.has(input)) || new Set(inputs).size < inputs.length;
    for (const input of inputs) spares.add(input);
    return define(
      competes ? 'sand' : options.dormancy ? random.pick(['wsp', 'csp', 'hsp']) : 'spare',
      inputs,
    );
  };

  const maybeTrigger = (name: string) =>
    random.chance(options.treeFdep) ? define('fdep', [name, leaf(`d${gateCount}`)]) : name;

  const leaves = names('s', leafCount).map(leaf);
  const open = leaves.map(maybeTrigger);
  const nodes = [...new Set([...leaves, ...open])];
  const take = () => open.splice(random.between(0, open.length - 1), 1)[0];
  const several = (count: number) => [...new Set(Array.from({ length: count }, () => random.pick(nodes)))];

  const contest = () => {
    const pool = [...new Set([take(), ...several(random.between(0, 1))])];
    const rivals = Array.from({ length: random.chance(0.15) ? 3 : 2 }, () => {
      const free = open.findIndex((name) => !spares.has(name) && !pool.includes(name));
      const first = free < 0 ? leaf(`p${gateCount}`) : open.splice(free, 1)[0];
      const inputs = [first, ...(random.chance(0.3) ? pool.toReversed() : pool)];
      // The next rival may then want this one's first input as a spare.
      if (random.chance(0.1)) pool.push(first);
      for (const input of inputs) spares.add(input);
      return define(random.pick(['wsp', 'csp', 'hsp']), inputs);
    });
    nodes.push(...rivals);
    open.push(...(random.chance(0.2) ? rivals.slice(0, -1) : rivals));
  };

  let contests = 0;
  while (open.length > 1) {
    if (contests < leafCount / 4 && optional(options.contests)) {
      contests++;
      contest();
      continue;
    }
    const size = random.chance(0.05) ? 1 : random.between(2, Math.min(width, open.length));
    const inputs = Array.from({ length: size }, take);
    for (let extra = 0; extra < 2 && random.chance(options.sharing); extra++) {
      inputs.splice(random.between(0, inputs.length), 0, random.pick(nodes));
    }
    const name = gate(inputs);
    nodes.push(name);
    open.push(maybeTrigger(name));
  }

  for (const name of names('f', options.dependencies)) {
    const dependents = [...new Set([random.pick(leaves), random.pick(leaves)])];
    const others = nodes.filter((node) => !dependents.includes(node));
    let trigger = others.length > 0 && random.chance(0.4) ? random.pick(others) : leaf(`${name}_trigger`);
    if (random.chance(0.25)) trigger = gate([trigger, random.pick(nodes)]);
    const type = optional(options.pdep) ? `pdep=${random.pick([0.5, 0.5, 0.5, 0.5, 0, 1])}` : 'fdep';
    lines.push(`${name} ${type} ${trigger} ${dependents.join(' ')};`);
  }

  for (const [type, chance] of [
    ['mutex', options.mutexes],
    ['seq', options.sequences],
  ] as const) {
    for (let index = 0; index < 2 && optional(chance); index++) {
      const inputs = several(random.between(2, 3));
      if (inputs.length < 2 || random.chance(0.1))
        inputs.splice(random.between(0, 1), 0, leaf(`${type}${index}_input`));
      lines.push(`${type}${index} ${type} ${inputs.join(' ')};`);
    }
  }

  for (const name of names('D', options.defenses)) {
    const blocked = new Set([random.pick(leaves), random.pick(nodes)].slice(random.between(0, 1)));
    lines.push(`defense ${name} price=${random.between(1, 9)} blocks ${[...blocked].join(' ')};`);
  }
  return `toplevel ${open[0]};\n${lines.join('\n')}\n`;
}
