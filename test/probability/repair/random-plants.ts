import { Random } from '../../support/random-model';
import type { Gate, Part, Plant } from './plant';

export type Feature =
  | 'few'
  | 'phases'
  | 'tests'
  | 'beta'
  | 'not'
  | 'order'
  | 'spares'
  | 'fdep'
  | 'rdep'
  | 'inspections'
  | 'steps'
  | 'twins'
  | 'no repair';

/** A small system with each of the features. Four leaves fail at random, or `few` enough for the whole chain's long run. */
export function randomPlant(seed: number, features: readonly Feature[]): Plant {
  const random = new Random(seed);
  const has = (feature: Feature) => features.includes(feature);
  const some = (names: string[], least: number, most: number) => {
    const rest = [...names];
    const count = Math.min(rest.length, random.between(least, most));
    return Array.from({ length: count }, () => rest.splice(random.between(0, rest.length - 1), 1)[0]);
  };
  const plant: Plant = { top: '', parts: {}, gates: {}, fdeps: [], rdeps: [], inspections: [] };
  const { parts, gates } = plant;
  const leaves = has('few') ? ['a', 'b'] : ['a', 'b', 'c', 'd'];
  const inspected = has('inspections') ? some(leaves, 2, 3) : [];

  const partFor = (name: string, isPlain = false): Part => {
    const part: Part = { lambda: random.between(1, 12) / 8 };
    if (!has('no repair') && random.chance(inspected.includes(name) ? 0.3 : 0.8))
      part.repair = random.between(1, 8);
    const isStaged = !isPlain && (has('phases') || inspected.includes(name)) && random.chance(0.4);
    if (isStaged) part.phases = random.between(1, 2);
    if (isStaged && has('phases') && random.chance(0.4)) part.prob = 0.75;
    if (isStaged && has('phases') && random.chance(0.4)) part.res = 0.25;
    if (inspected.includes(name))
      return { ...part, interval: random.chance(0.85) ? random.between(1, part.phases ?? 1) : undefined };
    if (!has('tests') || random.chance(0.4)) return part;
    if (random.chance(0.85)) part.test = random.pick([0.5, 0.75, 1, 1.5]);
    if (part.test && random.chance(0.3)) part.first_test = random.pick([0.25, 1.75]);
    if (!isStaged && part.repair && random.chance(0.4)) part.dc = 0.625;
    if (!isStaged && part.test && random.chance(0.25)) part.test_coverage = 0.75;
    return part;
  };
  for (const name of leaves) parts[name] = partFor(name, has('beta') && name === 'a');
  if (has('twins') || has('beta')) parts.b = { ...parts.a };
  if (has('twins')) parts.d = { ...parts.c };

  const gate = (type: string, inputs: string[], more: Partial<Gate> = {}) => {
    const name = `g${Object.keys(gates).length}`;
    gates[name] = { type, inputs, ...more };
    return name;
  };
  let unread = [...leaves];
  if (has('beta')) {
    const type = random.pick(has('order') ? ['and', 'pand'] : ['and', '1oo2', 'or']);
    unread = [gate(type, ['a', 'b'], { beta: 0.125, beta_d: random.pick([undefined, 0.0625]) }), 'c', 'd'];
  } else if (has('spares')) {
    const layouts = [
      () => [gate('wsp', ['a', 'c', 'd']), 'b'],
      () => [gate('wsp', ['a', 'c']), gate('wsp', ['b', 'c']), 'd'],
      () => [gate('wsp', ['a', 'c', 'd']), gate('wsp', ['b', ...some(['c', 'd'], 2, 2)])],
      () => [gate('wsp', ['a', 'd']), gate('wsp', ['b', 'd']), gate('wsp', ['c', 'd'])],
      () => [gate('wsp', ['a', gate(random.pick(['and', 'or']), ['c', 'd'])]), 'b'],
    ];
    unread = random.pick(layouts)();
    const dorm = random.pick([0, 0.25, 1]);
    for (const name of leaves) parts[name].dorm = dorm;
  }
  if (has('steps')) {
    for (const name of ['s', 't'])
      parts[name] = { time: random.pick([undefined, 0.5, 0.75, 1.25]), prob: random.pick([0.25, 0.5]) };
    unread.push(...(random.chance(0.5) ? [gate('sand', ['s', 't'])] : ['s', 't']));
  }

  const nodes = [...unread];
  while (unread.length > 1) {
    const inputs = some(unread, 2, 3);
    unread = unread.filter((name) => !inputs.includes(name));
    const shared = random.pick(nodes);
    if (!inputs.includes(shared) && random.chance(0.35)) inputs.push(shared);
    if (has('not') && random.chance(0.6)) inputs[0] = gate('not', [inputs[0]]);
    const votes = ['and', 'and', 'or', `2of${inputs.length}`, `2oo${inputs.length}`];
    const name = gate(random.pick(has('order') ? ['pand', 'pand', 'por', 'and', 'or'] : votes), inputs);
    unread.push(name);
    nodes.push(name);
  }
  plant.top = unread[0];

  // A trigger above a spare gate would make the spare's use depend on itself, and one above a negation is refused.
  const triggers = has('spares') || has('not') ? leaves : [...new Set([...leaves, ...nodes])];
  const link = () => {
    const trigger = random.pick(triggers);
    return {
      trigger,
      dependents: some(
        leaves.filter((name) => name !== trigger),
        1,
        2,
      ),
    };
  };
  if (has('fdep')) plant.fdeps = Array.from({ length: random.between(1, 2) }, link);
  if (has('rdep'))
    plant.rdeps = Array.from({ length: random.between(1, 2) }, () => ({
      ...link(),
      factor: random.pick([0.5, 3]),
    }));
  for (const inputs of has('inspections')
    ? [inspected, ...(random.chance(0.4) ? [some(inspected, 1, 2)] : [])]
    : []) {
    const timing = random.chance(0.6)
      ? { every: random.pick([0.5, 0.75, 1]) }
      : { stages: random.between(1, 2), rate: 3 };
    plant.inspections.push({ inputs: [...inputs, ...(random.chance(0.3) ? [plant.top] : [])], ...timing });
  }
  return plant;
}
