// Families of models in which a few leaves serve many steps, or a budget binds the fastest attack.
import { type Cliff, Figures, half, model, names, stages, upTo } from './cliffs';

export interface SharingCliff extends Cliff {
  sort?: string;
}

const WAYS = [1, 2, 3];

/** Stages of three ways, each of which takes a step of its own and one of a few tools. */
function chain(gate, size, tools, f: Figures, tool = (name) => f.leaf(name)) {
  const used = new Set<number>();
  const lines = upTo(size).flatMap((i) => {
    const left = upTo(tools);
    const ways = WAYS.slice(0, tools).map((j) => {
      const [picked] = left.splice(f.amount(left.length) - 1, 1);
      used.add(picked);
      return [`W${i}_${j}`, `and tool${picked} a${i}_${j}; ${f.leaf(`a${i}_${j}`)}`];
    });
    return [`S${i} or ${ways.map(([name]) => name).join(' ')};`, ...ways.map((way) => way.join(' '))];
  });
  return [`T ${gate} ${names('S', size)};`, ...lines, ...[...used].map((k) => tool(`tool${k}`))];
}

/** Layers of ORs and of ANDs or SANDs in turn, under a SAND. `shared` more edges lead from high ORs to leaves. */
function layers(size, shared, f: Figures) {
  const gates: { name: string; type: string; inputs: string[] }[] = [];
  let layer = upTo(size).map((i) => `l${i}`);
  for (let depth = 0; depth === 0 || layer.length > 5; depth++) {
    const next: string[] = [];
    while (layer.length > 0) {
      const inputs = layer.splice(0, layer.length < 4 ? 3 : Math.min(layer.length - 2, 1 + f.amount(4)));
      const type = depth % 2 === 0 ? 'or' : f.random.pick(['and', 'sand']);
      next.push(`g${gates.length}`);
      gates.push({ name: next.at(-1), type, inputs });
    }
    layer = next;
  }
  const high = gates.filter(({ type }) => type === 'or').slice(-8);
  for (let edge = 0; edge < shared; edge++) {
    const [{ inputs }, leaf] = [f.random.pick(high), `l${f.amount(size)}`];
    if (!inputs.includes(leaf)) inputs.push(leaf);
  }
  return [
    `T sand ${layer.join(' ')};`,
    ...gates.map(({ name, type, inputs }) => `${name} ${type} ${inputs.join(' ')};`),
    ...upTo(size).map((i) => f.leaf(`l${i}`)),
  ];
}

const open = (name, f: Figures) =>
  `param p_${name} in [1, ${2 * f.longest}]; ${name} time=p_${name} cost=${f.amount()};`;

const FRONT: Omit<Cliff, 'text'> = { command: 'pareto', axes: ['cost', 'time'] };

const fastestWithin = (budget) =>
  ({ command: 'synth', sort: 'time', where: `total_cost <= ${budget}` }) as const;

/** By name: the usual size, how many leaves are shared, and the model of any size. */
const FAMILIES: Record<string, [number, number, (size: number, shared: number, f: Figures) => SharingCliff]> =
  {
    'chain-front': [12, 7, (n, k, f) => ({ ...FRONT, text: model(chain('sand', n, k, f)) })],
    'chain-open-front': [
      6,
      5,
      (n, k, f) => ({ ...FRONT, text: model(chain('sand', n, k, f, (name) => open(name, f))) }),
    ],
    'chain-in-budget': [
      6,
      4,
      (n, k, f) => ({ ...fastestWithin(400 * (n + k)), text: model(chain('sand', n, k, f)) }),
    ],
    'chain-sor': [9, 5, (n, k, f) => ({ command: 'synth', text: model(chain('sor', n, k, f)) })],
    'chain-xor': [20, 11, (n, k, f) => ({ command: 'synth', text: model(chain('xor', n, k, f)) })],
    'chain-defenses': [
      20,
      11,
      (n, k, f) => {
        const lines = chain('sand', n, k, f);
        const blocked = new Set(lines.join(' ').match(/\ba\d+_[12]|tool\d+/g));
        return {
          command: 'defend',
          text: model(
            lines,
            [...blocked].map((name) => f.defense(name)),
          ),
        };
      },
    ],
    'layers-defenses': [
      10_000,
      0,
      (n, _, f) => {
        const blocked = upTo(Math.ceil(n / 5)).map((i) => `l${5 * i - 4}`);
        return {
          command: 'defend',
          text: model(
            layers(n, 0, f),
            blocked.map((name) => f.defense(name)),
          ),
        };
      },
    ],
    'layers-front': [200, 1, (n, k, f) => ({ ...FRONT, text: model(layers(n, k, f)) })],
    'layers-power': [
      1000,
      1,
      (n, _, f) => {
        const dependents = upTo(Math.ceil(n / 10)).map((i) => `l${10 * i - 9}`);
        const power = `power time=${f.time()} cost=5000; F fdep power ${dependents.join(' ')};`;
        return { command: 'defend', text: model(layers(n, 0, f), power) };
      },
    ],
    'open-stages': [
      25,
      0,
      (n, _, f) => ({
        command: 'synth',
        sort: 'time',
        text: model(
          `T and ${names('S', n)};`,
          upTo(n).map(
            (i) => `S${i} or a${i} b${i} c${i}; ${open(`a${i}`, f)} ${f.leaf(`b${i}`)} ${f.leaf(`c${i}`)}`,
          ),
        ),
      }),
    ],
    'pool-vote': [
      7,
      2,
      (n, k, f) => ({
        command: 'synth',
        text: model(
          `T ${half(n)} ${names('G', n)};`,
          upTo(n).map((i) => `G${i} wsp u${i} ${names('s', k)}; ${f.leaf(`u${i}`)}`),
          upTo(k).map((i) => f.leaf(`s${i}`)),
        ),
      }),
    ],
    'stages-in-budget': [30, 0, (n, _, f) => ({ ...fastestWithin(350 * n), text: model(stages(n, f)) })],
  };

export const SHARING_SIZES = Object.fromEntries(
  Object.entries(FAMILIES).map(([name, [size]]) => [name, size]),
);

export function sharingCliff(
  name,
  size,
  { seed = 1, longest = 20, shared = FAMILIES[name][1] } = {},
): SharingCliff {
  return FAMILIES[name][2](size, shared, new Figures(seed, longest));
}
