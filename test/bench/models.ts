const PARAMETERS = 'param t0; param t1; param c0; param c1;';

/** Whole numbers from `low` to `high`, the same ones on every run (Park and Miller's generator). */
function seeded(seed) {
  return (low, high) =>
    low + Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * (high - low + 1));
}

/**
 * The statements of a random tree of AND, OR, SAND and VOT over leaves `s0`..., with `root` at its top.
 * One leaf in 25 has one of two timing and two weight parameters.
 */
export function randomTree(leaves) {
  const random = seeded(leaves);
  const statements = [];
  const waiting = Array.from({ length: leaves }, (_, index) => {
    const [least, special] = [random(1, 10), index % 25 === 0 ? (index / 25) % 4 : -1];
    const maxtime = ['t0', 't1'][special] ?? least + random(0, 10);
    const cost = ['c0', 'c1'][special - 2] ?? random(1, 1000);
    statements.push(`s${index} mintime=${least} maxtime=${maxtime} cost=${cost};`);
    return `s${index}`;
  });
  while (waiting.length > 1) {
    const inputs = waiting.splice(0, random(2, 4));
    const name = waiting.length === 0 ? 'root' : `g${statements.length - leaves}`;
    const type = ['and', 'or', 'sand', `${Math.max(inputs.length - 1, 1)}of${inputs.length}`][random(0, 3)];
    statements.push(`${name} ${type} ${inputs.join(' ')};`);
    waiting.splice(random(waiting.length >> 1, waiting.length), 0, name);
  }
  return [PARAMETERS, ...statements.reverse()].join('\n');
}

/** A `randomTree` with no parameter. Its leaves are faults under static gates, or attack steps that may fail. */
export function chancyTree(leaves, kind: 'faults' | 'steps') {
  const random = seeded(leaves + 1);
  const tree = randomTree(leaves)
    .replace(PARAMETERS, '')
    .replaceAll(/=[tc]\d/g, '=20');
  if (kind === 'steps') return tree.replaceAll(/cost=\d+/g, (cost) => `${cost} prob=${random(5, 95) / 100}`);
  return tree.replaceAll(' sand ', ' or ').replaceAll(/mintime.*;/g, () => `lambda=${random(1, 999)}e-3;`);
}

/** Each leaf of a `chancyTree` can be attacked or can break, so every gate has both attacks and accidents. */
export function mixedTree(leaves) {
  return chancyTree(Math.ceil(leaves / 2), 'steps').replaceAll(
    /^(s\d+) (mintime.*;)/gm,
    '$1 or $1_attack $1_fault; $1_attack $2 $1_fault prob=0.01;',
  );
}
