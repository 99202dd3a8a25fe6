import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readModel } from '../../server/src/language';
import { Random } from '../support/random-model';
import { FIRST_SEED, ROUNDS } from '../support/rounds';

const FILES = {
  ...Object.fromEntries(
    ['car', 'reflash', 'bench'].map((name) => [
      `${name}.dft`,
      readFileSync(`examples/car/${name}.dft`, 'utf8'),
    ]),
  ),
  iso21434: readFileSync('library/iso21434.dft', 'utf8'),
};
const piecesOf = (text: string) => text.replace(/\/\/.*/g, '').match(/"[^"]*"|[\w.]+|\s+|./g)!;
const WORDS = [
  ...Object.values(FILES).flatMap(piecesOf),
  ...Array(20)
    .fill([
      ' use "reflash.dft" ',
      'include "car.dft";',
      '"gateway/reflash"',
      'glitch_cost',
      'inf',
      '-',
      '/0',
      ' fdep ',
    ])
    .flat(),
];

it('reads a mutated model in several files into problems that lie, with their fixes, inside their files', () => {
  let [sound, elsewhere] = [0, 0];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + 150 * ROUNDS; seed++) {
    const random = new Random(seed);
    const files = { ...FILES };
    for (let count = random.between(1, 3); count > 0; count--) {
      const name = random.pick(Object.keys(files));
      const pieces = piecesOf(files[name]);
      const added = random.chance(0.7) ? [random.pick(WORDS)] : [];
      pieces.splice(random.between(0, pieces.length), random.pick([0, 1, 1, 8]), ...added);
      files[name] = pieces.join('');
    }
    const open = (name) =>
      Object.hasOwn(files, name) ? { name, text: files[name] } : 'There is no such file.';
    const { model, problems } = readModel(files['car.dft'], { name: 'car.dft', open });
    for (const problem of problems) {
      const { length } = files[problem.elsewhere?.file ?? 'car.dft'];
      const spans = [problem, ...problem.fixes.flatMap(({ edits }) => edits)];
      expect(
        spans.filter(({ offset, end }) => !(offset <= end && end <= length)),
        `seed ${seed}`,
      ).toEqual([]);
    }
    if (model) expect(new Set(model.nodes.map(({ name }) => name)).size).toBe(model.nodes.length);
    sound += Number(model !== undefined);
    elsewhere += Number(problems.some((problem) => problem.elsewhere));
  }
  expect(Math.min(sound, elsewhere)).toBeGreaterThan(5);
});
