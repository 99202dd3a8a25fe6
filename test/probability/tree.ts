// Fault trees as plain data, for the unreduced chain, and as text, for the product.
import { Random } from '../support/random-model';

export interface TreeLeaf {
  name: string;
  lambda?: number;
  phases?: number;
  dorm?: number;
  prob?: number;
  mintime?: number;
  maxtime?: number;
}

/** `word` is as in a file. A gate's inputs are defined before it. */
export interface TreeGate {
  name: string;
  word: string;
  inputs: string[];
}

export interface Tree {
  top: string;
  leaves: TreeLeaf[];
  gates: TreeGate[];
  /** Dependencies and constraints. */
  ties: TreeGate[];
  blocked: string[];
}

export function textOf({ top, leaves, gates, ties }: Tree) {
  const attributes = (leaf: TreeLeaf) =>
    Object.entries({ ...leaf, ...(leaf.mintime !== undefined && { maxtime: leaf.maxtime ?? 'inf' }) })
      .filter(([key]) => key !== 'name')
      .map(([key, value]) => `${key}=${value}`);
  return [
    `toplevel ${top};`,
    ...[...gates, ...ties].map(({ name, word, inputs }) => `${name} ${word} ${inputs.join(' ')};`),
    ...leaves.map((leaf) => `${leaf.name} ${attributes(leaf).join(' ')};`),
  ].join('\n');
}

export interface Style {
  /** Exponential times, Erlang times and `prob` beside those, or fixed times. */
  times: 'exponential' | 'markov' | 'fixed';
  words: string[];
  ties: string[];
  /** The chance that an input is one that another gate has. */
  sharing: number;
  /** Makes the top a gate over two copies of one tree, which have a leaf in common. */
  twins?: boolean;
}

export const isSpare = (word: string) => ['wsp', 'csp', 'hsp'].includes(word);

export function randomTree(seed: number, style: Style): Tree {
  const random = new Random(seed);
  const below = (count: number) => random.between(0, count - 1);
  const chance = (share: number) => random.chance(share);
  const oneOf = <T>(items: readonly T[]) => random.pick(items);
  const leafOf = (name: string): TreeLeaf => {
    const prob = oneOf([0.2, 0.5, 0.9]);
    if (style.times === 'fixed') {
      const mintime = below(4);
      return {
        name,
        mintime,
        ...(chance(0.5) && { maxtime: mintime + below(3) }),
        ...(chance(0.8) && { prob }),
        ...(style.words.some(isSpare) && chance(0.4) && { dorm: oneOf([0, 0.25, 0.5, 1, 2]) }),
      };
    }
    const rate = {
      name,
      lambda: oneOf([0, 0.5, 1, 1, 1, 1, 2, 2]),
      ...(chance(0.8) && { dorm: oneOf([0, 0.5, 1, 2]) }),
    };
    if (style.times === 'exponential' || chance(0.5)) return rate;
    return oneOf([
      { name, prob },
      { name, prob },
      { ...rate, prob },
      { ...rate, phases: 2 },
    ]);
  };
  const leaves = Array.from({ length: style.twins ? 3 + below(2) : 4 + below(3) }, (_, index) =>
    leafOf(`e${index}`),
  );
  const gates: TreeGate[] = [];
  const loose = leaves.slice(chance(0.3) ? 1 : 0).map(({ name }) => name);
  const names = () => [...leaves, ...gates].map(({ name }) => name);
  while (loose.length > 1) {
    const word = oneOf(style.words);
    const rivals = gates.filter((gate) => isSpare(gate.word)).flatMap(({ inputs }) => inputs.slice(1));
    const inputs = loose.splice(below(loose.length), 1);
    for (let more = 1 + below(2); more > 0; more--) {
      if (isSpare(word) && rivals.length > 0 && chance(0.6)) inputs.push(oneOf(rivals));
      else if (loose.length === 0 || chance(style.sharing)) inputs.push(oneOf(names()));
      else inputs.push(...loose.splice(below(loose.length), 1));
    }
    const distinct = [...new Set(inputs)];
    gates.push({
      name: `g${gates.length}`,
      word: word === 'vot' ? `${1 + below(distinct.length)}of${distinct.length}` : word,
      inputs: distinct,
    });
    loose.push(gates.at(-1)!.name);
  }
  const some = (from: string[], count: number) => [
    ...new Set(Array.from({ length: count }, () => oneOf(from))),
  ];
  const ties = Array.from({ length: style.ties.length > 0 ? below(3) : 0 }, (_, index) => {
    const word = oneOf(style.ties);
    const first = oneOf(names());
    const others = word === 'seq' || word === 'mutex' ? names() : leaves.map(({ name }) => name);
    return {
      name: `t${index}`,
      word,
      inputs: [
        first,
        ...some(
          others.filter((name) => name !== first),
          1 + below(2),
        ),
      ],
    };
  });
  const tree = { top: loose[0], leaves, gates, ties, blocked: chance(0.2) ? [oneOf(names())] : [] };
  return style.twins ? doubled(tree, oneOf(leaves).name, oneOf(['and', 'or', 'pand'])) : tree;
}

function doubled(tree: Tree, common: string, word: string): Tree {
  const twin = (name: string) => (name === common ? name : `${name}x`);
  const both = (gates: TreeGate[]) => [
    ...gates,
    ...gates.map((gate) => ({ ...gate, name: twin(gate.name), inputs: gate.inputs.map(twin) })),
  ];
  return {
    top: 'both',
    leaves: [
      ...tree.leaves,
      ...tree.leaves
        .filter(({ name }) => name !== common)
        .map((leaf) => ({ ...leaf, name: twin(leaf.name) })),
    ],
    gates: [...both(tree.gates), { name: 'both', word, inputs: [tree.top, twin(tree.top)] }],
    ties: both(tree.ties),
    blocked: tree.blocked,
  };
}
