// Random defenses of every kind, and the text of a model with their values written in.
import { modelOf } from '../support/model';

const FACTORS = ['0', '0.5', '0.25', '2'];

/** Each has its `line`, the nodes that it `blocks`, and its `changes` as node, attribute, operator and amount. */
export function randomDefenses(random, text, count, { chances = false } = {}) {
  const { nodes } = modelOf(text);
  const leaves = nodes.filter(({ kind }) => kind === 'leaf');
  const outcomes = nodes.filter(({ kind }) => kind === 'leaf' || kind === 'gate');
  const some = (among) => [...new Set([random.pick(among), random.pick(among)].slice(random.between(0, 1)))];
  const kinds = [
    () => [leaves.filter(({ weights }) => weights.has('cost')), 'cost', '+=', random.between(-2, 30)],
    () => [leaves.filter(({ weights }) => weights.has('cost')), 'cost', '*=', random.pick(FACTORS)],
    () => [leaves.filter((leaf) => !leaf.chances?.lambda), 'time', '+=', random.between(1, 4)],
    ...(chances
      ? [
          () => [leaves, 'prob', '*=', random.pick(FACTORS.slice(0, 3))],
          () => [leaves, 'prob', '*=', random.pick(FACTORS.slice(0, 3))],
          () => [leaves.filter((leaf) => leaf.chances?.lambda), 'lambda', '*=', random.pick(FACTORS)],
        ]
      : [
          () => [outcomes, 'damage', '+=', random.between(-6, 2)],
          () => [outcomes, 'damage', '*=', random.pick(FACTORS)],
        ]),
  ];
  return Array.from({ length: count }, (_, index) => {
    const hardens = Array.from({ length: random.between(0, 2) }, () => random.pick(kinds)())
      .filter(([among]) => among.length > 0)
      .map(([among, ...change]) => [some(among).map(({ name }) => name), ...change]);
    const blocks = hardens.length === 0 || random.chance(0.15) ? some(outcomes).map(({ name }) => name) : [];
    const chance = blocks.length > 0 && random.chance(chances ? 0.6 : 0.2) ? 0.75 : undefined;
    const [name, price] = [`H${index}`, random.between(1, 9)];
    const clauses = [
      ...(blocks.length > 0 ? [`blocks ${blocks.join(' ')}`] : []),
      ...hardens.map(([names, ...change]) => `hardens ${names.join(' ')} ${change.join('')}`),
    ];
    const line = `defense ${name} price=${price} ${chance ? `prob=${chance} ` : ''}${clauses.join(' ')};`;
    const changes = hardens.flatMap(([names, ...change]) => names.map((node) => [node, ...change]));
    return { name, price, line, blocks, chance, changes };
  });
}

export const withLines = (text, defenses) => [text, ...defenses.map(({ line }) => line)].join('\n');

/** The text has one statement on each line, and bare names. Factors are written in first. */
export function writtenIn(text, defenses) {
  const changes = defenses.flatMap((defense) => defense.changes);
  const ordered = ['*=', '+='].flatMap((sign) => changes.filter(([, , operator]) => operator === sign));
  const change = (line, [, attribute, operator, amount]) => {
    const keys = attribute === 'time' ? 'time|mintime|maxtime' : attribute;
    const changed = line.replaceAll(new RegExp(` (${keys})=([^ ;]+)`, 'g'), (whole, key, value) =>
      value === 'inf' ? whole : ` ${key}=(${value})${operator[0]}(${amount})`,
    );
    const isGiven = new RegExp(` ${attribute === 'time' ? '(min)?time' : attribute}=`).test(line);
    if (isGiven || (operator === '*=' && attribute !== 'prob')) return changed;
    return changed.replace(';', ` ${attribute === 'time' ? 'mintime' : attribute}=${amount};`);
  };
  // Below a block that may work, a leaf can fail.
  const { nodes } = modelOf(text);
  const doubted = new Set(defenses.flatMap(({ blocks, chance }) => (chance ? blocks : [])));
  for (const name of doubted) {
    const { type, inputs } = nodes.find((node) => node.name === name);
    for (const input of ['fdep', 'por'].includes(type) ? inputs.slice(0, 1) : inputs)
      doubted.add(nodes[input].name);
  }
  return text
    .split('\n')
    .map((line) => (doubted.has(line.split(' ')[0]) ? line.replace(' fails=never', '') : line))
    .map((line) => ordered.filter(([node]) => line.match(/^[^ ;]+/)?.[0] === node).reduce(change, line))
    .join('\n');
}

export const idsOf = (model, names) =>
  names.map((name) => model.nodes.findIndex((node) => node.name === name));
