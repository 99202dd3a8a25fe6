// Families of repaired models whose chains are large, for the tests and the benchmark.
import { range } from './lists';
import { Random } from './random-model';

const chunks = (names: string[], size: number) =>
  range(Math.ceil(names.length / size)).map((index) => names.slice(index * size, (index + 1) * size));

type Add = (type: string, inputs: string[]) => string;

function randomTree(leaves: string[], gate: Add, random: Random, sharing: number) {
  let level = leaves;
  for (let depth = 0; level.length > 1; depth++) {
    const next: string[] = [];
    for (const rest = [...level]; rest.length > 0;) {
      const inputs = rest.splice(0, random.between(2, 4));
      const shared = random.pick(leaves);
      if (random.chance(sharing) && !inputs.includes(shared)) inputs.push(shared);
      const vote = inputs.length > 2 && random.chance(0.5) ? `2of${inputs.length}` : 'and';
      const isTop = rest.length === 0 && next.length === 0;
      next.push(inputs.length === 1 ? inputs[0] : gate(isTop || random.chance(0.4) ? vote : 'or', inputs));
    }
    level = next;
  }
  return level[0];
}

/** Each gives the top over some leaves. */
export const REPAIR_SHAPES: Record<string, (leaves: string[], gate: Add, random: Random) => string> = {
  'any two': (leaves, gate) => gate(`2of${leaves.length}`, leaves),
  'any three': (leaves, gate) => gate(`3of${leaves.length}`, leaves),
  'any six': (leaves, gate) => gate(`6of${leaves.length}`, leaves),
  'two trains': (leaves, gate) =>
    gate(
      'and',
      chunks(leaves, leaves.length / 2).map((train) => gate('or', train)),
    ),
  'five trains': (leaves, gate) =>
    gate(
      'and',
      chunks(leaves, leaves.length / 5).map((train) => gate('or', train)),
    ),
  'two of the pairs': (leaves, gate) => {
    const pairs = chunks(leaves, 2).map((pair) => gate('and', pair));
    return gate(`2of${pairs.length}`, pairs);
  },
  ring: (leaves, gate) =>
    gate(
      'or',
      leaves.map((_, first) =>
        gate(
          'and',
          range(3).map((step) => leaves[(first + step) % leaves.length]),
        ),
      ),
    ),
  tree: (leaves, gate, random) => randomTree(leaves, gate, random, 0),
  'shared leaves': (leaves, gate, random) => randomTree(leaves, gate, random, 0.5),
  'trains in order': (leaves, gate) =>
    gate(
      'pand',
      chunks(leaves, Math.ceil(leaves.length / 3)).map((train) => gate('or', train)),
    ),
  'two of the spared': (leaves, gate) => {
    const units = chunks(leaves, 2).map((pair) => gate('csp', pair));
    return gate(`2of${units.length}`, units);
  },
};

/** No two leaves are alike. Failure rates go from 1e-6 up over so many powers of 10, and repair rates from 1 down over one fewer. */
export function repairCliff(shape: string, size: number, seed = 1, powers = 2) {
  const random = new Random(seed);
  const leaves = range(size).map((index) => `e${index}`);
  const lines: string[] = [];
  const top = REPAIR_SHAPES[shape](
    leaves,
    (type, inputs) => `g${lines.push(`g${lines.length} ${type} ${inputs.join(' ')};`) - 1}`,
    random,
  );
  const spread = (index: number, most: number) =>
    index === 0 ? 1 : 10 ** ((most * random.between(0, 1000)) / 1000);
  const rates = leaves.map(
    (leaf, index) =>
      `${leaf} lambda=${(1e-6 * spread(index, powers)).toPrecision(3)} repair=${(1 / spread(index, powers - 1)).toPrecision(3)};`,
  );
  return ['mission 87600;', `toplevel ${top};`, ...lines, ...rates].join('\n');
}

/**
 * Relay and high-voltage cabinets along a railway, whose wear has so many phases. The case and its figures are by Enno
 * Ruijters and others (doi:10.1007/978-3-319-66266-4_2), as in the Quantitative Verification Benchmark Set.
 */
export function cabinets(count: number, phases: number) {
  const groups = { relay: count, power: count, relays: count, powers: 2 };
  const [relay, power, relays, powers] = Object.entries(groups).map(([name, size]) =>
    range(size).map((index) => `${name}${index}`),
  );
  const worn = (leaves: string[], rate: number) =>
    leaves.map((leaf) => `${leaf} lambda=${rate} phases=${phases} interval=1;`);
  return [
    'mission 1;',
    'toplevel line;',
    'line or twoRelays twoPowers oneOfEach;',
    `twoRelays 2of${count} ${relays.join(' ')};`,
    `twoPowers and ${powers.join(' ')};`,
    'oneOfEach and aRelay aPower;',
    `aRelay or ${relay.join(' ')};`,
    `aPower or ${power.join(' ')};`,
    `round 2insp4 ${[relay, power, relays, powers].flat().join(' ')};`,
    ...worn([...relay, ...relays], 0.01),
    ...worn([...power, ...powers], 0.0253),
  ].join('\n');
}
