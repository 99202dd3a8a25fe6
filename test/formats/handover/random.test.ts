// On seeded models, an export is refused by name or has the model's figure: in SCRAM, and when it is read back.
import { describe, expect, test } from 'vitest';
import { seedsFor } from '../../support/rounds';
import { DYNAMIC_STYLES, sample, STATIC_STYLES } from './samples';
import { expectClose, exported, foreignLines, HAS_SCRAM, reimported, reread, risk, scram } from './support';

const SEEDS = seedsFor(25);

/** Each sample that can be exported, with our own answer. At least a quarter of them can. */
async function* exportsOf(to, style, measure: string[]) {
  let count = 0;
  for (const seed of SEEDS) {
    const { text, flags, about } = sample(seed, style);
    const { code, out, err } = await exported(to, text, flags);
    if (code !== 0) {
      expect([code, out], about + err).toEqual([1, '']);
      expect(err, about).toMatch(/:\d+(:\d+)?: error: .*"/);
      continue;
    }
    count++;
    yield { out, ours: await risk(text, [...flags, ...measure]), about: about + out };
  }
  expect(count).toBeGreaterThanOrEqual(SEEDS.length / 4);
}

describe.each(Object.entries(STATIC_STYLES))('Open-PSA of %s', (_, style) => {
  const exports = () => exportsOf('openpsa', style, ['--measure', 'unavailability']);

  test('comes back through the import with the same figure', async () => {
    for await (const { out, ours, about } of exports())
      expectClose((await reimported(out)).probability, ours.probability, about);
  });

  test.runIf(HAS_SCRAM)('has our unavailability in SCRAM', async () => {
    for await (const { out, ours, about } of exports())
      expectClose(scram(out).probability, ours.probability, about, 1e-5);
  });
});

test.each(Object.entries(DYNAMIC_STYLES))(
  'Galileo of %s is plain, and has the same figure',
  async (_, style) => {
    for await (const { out, ours, about } of exportsOf('galileo', style, [])) {
      expect(foreignLines(out), about).toEqual([]);
      const back = await reread(out);
      expectClose(back.probability, ours.probability, about);
      // Where an order matters, the low end may be that of another attempt than the one that is exported.
      if (!about.includes('cost=')) expectClose(back.range[0], ours.range[0], about);
    }
  },
);
