import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { aftermath, json } from '../cli/support';
import { expectKnown, type Known } from '../support/risk-cases';

const RISK = join(import.meta.dirname, '../../../shared/risk');

/**
 * The listed mean time, 19987.67, is that of a cold spare whose first phase runs at its full rate while it is dormant.
 * Here `dorm` slows every phase. An unreduced chain gives the one figure or the other, by that rule alone.
 */
const CORRECTED = { 'published/qvbs-ftpp.1-2-false.dft': { meanTime: 21438.1229622 } };

describe.runIf(existsSync(RISK))('known probabilities', () => {
  if (!existsSync(RISK)) return;
  const entries = Object.entries<Known & { count?: string; refused?: true }>(
    JSON.parse(readFileSync(join(RISK, 'expected.json'), 'utf8')),
  );

  // openpsa.test.ts has the files that import refuses.
  test.each(entries.filter(([, { refused }]) => !refused))('%s', async (name, known) => {
    const file = join(RISK, name);
    const text = name.endsWith('.xml') ? (await aftermath(['import', file])).out : readFileSync(file, 'utf8');
    await expectKnown(text, { ...known, ...CORRECTED[name] });
    if (known.count) expect((await json('synth - --limit 1 --timeout 600', text)).count).toBe(known.count);
    if (Object.keys(known).length > 0) return;
    // With no known answer, it must still get a close one.
    const { code, range } = await json('risk - --timeout 120', text);
    expect([code, range[1] - range[0] <= 0.01 * range[1]]).toEqual([0, true]);
  });
});
