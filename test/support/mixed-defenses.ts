import { Random } from './random-model';

/**
 * A random tree of ANDs, ORs and SANDs. Its defenses block, add to costs and times, lower chances, or may not work,
 * and each acts on up to `reach` leaves from anywhere in the tree.
 */
export function mixedDefenses(leaves, defenses, { seed = 1, reach = 3, top = 'or', blocking = 0.3 } = {}) {
  const random = new Random(seed);
  const names = Array.from({ length: leaves }, (_, index) => `s${index}`);
  const lines = names.map(
    (name) =>
      `${name} cost=${random.between(10, 500)} time=${random.between(1, 20)} prob=0.${random.between(2, 9)};`,
  );
  let level = names;
  for (let depth = 0; level.length > 5; depth++) {
    const [rest, gates] = [[...level], []];
    while (rest.length > 0) {
      const name = `g${depth}_${gates.length}`;
      lines.push(
        `${name} ${random.pick(['and', 'or', 'or', 'sand'])} ${rest.splice(0, random.between(2, 4)).join(' ')};`,
      );
      gates.push(name);
    }
    level = gates;
  }
  const changes = [
    () => `cost+=${random.between(20, 600)}`,
    () => `cost+=${random.between(20, 600)} time+=${random.between(1, 9)}`,
    () => `cost+=${random.between(20, 600)} prob*=0.5`,
    () => `time+=${random.between(1, 9)} prob*=0.4`,
  ];
  for (let index = 0; index < defenses; index++) {
    const nodes = [
      ...new Set(Array.from({ length: random.between(1, reach) }, () => random.pick(names))),
    ].join(' ');
    const effect = random.chance(blocking)
      ? `${random.chance(0.2) ? 'prob=0.7 ' : ''}blocks ${nodes}`
      : `hardens ${nodes} ${random.pick(changes)()}`;
    lines.push(`defense d${index} price=${random.between(10, 999)} ${effect};`);
  }
  return `toplevel top;\ntop ${top} ${level.join(' ')};\n${lines.join('\n')}\n`;
}
