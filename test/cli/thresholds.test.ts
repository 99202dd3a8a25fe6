import { expect, test, vi } from 'vitest';
import { thresholds } from '../../server/src/analysis';
import { aftermath, IOT } from './support';

vi.mock('../../server/src/analysis', async (original) => ({ ...(await original()), thresholds: vi.fn() }));

function searchForEver(_, { limits }) {
  for (;;) {
    const stopped = limits.interrupt();
    if (stopped) return { curves: [], stopped };
  }
}

function fail() {
  throw new Error('A fault.');
}

test.each([
  ['that never end', searchForEver, /left out: .*share of the time/],
  ['that fail', fail, /left out: A fault/],
])('thresholds %s are left out of an answer that is still complete', async (_, search, note) => {
  vi.mocked(thresholds).mockImplementation(search);
  const { code, out, err } = await aftermath(`synth ${IOT} --json`);
  expect(JSON.parse(out)).toMatchObject({ complete: true, count: '2', thresholds: null });
  expect([code, err]).toEqual([0, expect.stringMatching(note)]);
});
