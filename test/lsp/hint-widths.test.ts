import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { HintWidths } from '../../server/src/lsp/hint-widths';
import { connect, VS_CODE } from './session';

afterEach(() => vi.useRealTimers());

describe('a hint at offset 5', () => {
  const TEXT = '0123456789';
  const [EDITED_ABOVE, EDITED_BELOW] = [`x${TEXT}`, `${TEXT}x`];

  /** The hint has been shown with `first`. */
  function shown(first: string) {
    vi.useFakeTimers();
    const widths = new HintWidths(TEXT);
    const resizes = vi.fn();
    widths.onResizeDue(resizes);
    const fit = (label: string, isOld = false) => widths.fitted([{ key: 'G', offset: 5, label, isOld }])[0];
    fit(first);
    return { widths, resizes, fit };
  }

  test('keeps its width when it turns old or its figures change a little, also after a pause', () => {
    const { widths, resizes, fit } = shown('cost 5, time 1');
    const all = () => [fit('cost 5, time 1', true), fit('cost 5,000, time 1'), fit('cost 5')];
    const expected = ['old: cost 5, time 1', 'cost 5,000, time 1 ', 'cost 5             '];
    widths.edited(EDITED_BELOW);
    expect(all()).toEqual(expected);
    vi.runAllTimers();
    expect(all()).toEqual(expected);
    expect(resizes).not.toHaveBeenCalled();
  });

  test('shows whole figures only while it is too narrow, and asks to be widened at the next pause', () => {
    const { widths, resizes, fit } = shown('cost 5, time 1');
    widths.edited(EDITED_BELOW);
    expect(fit('cost 5,000, time 1,000')).toBe('cost 5,000, …      ');
    expect(fit('cost 5,000,000,000,000', true)).toBe('old: …             ');
    expect(resizes).not.toHaveBeenCalled();
    vi.runAllTimers();
    expect(resizes).toHaveBeenCalledOnce();
    expect(fit('cost 5,000, time 1,000').trimEnd()).toBe('cost 5,000, time 1,000');
  });

  test('does not grow for what a slow analysis has found so far, even after a pause', () => {
    const { widths, resizes, fit } = shown('45 scenarios: cheapest 10,000, fastest 16.5');
    const interim = 'analysing… (1 scenario found so far: cheapest 5,000.25, fastest 15.5)';
    const expected = 'analysing… (1 scenario found so far: …'.padEnd(48);
    widths.edited(EDITED_BELOW);
    expect(fit(interim)).toBe(expected);
    vi.runAllTimers();
    expect(fit(interim)).toBe(expected);
    expect(resizes).not.toHaveBeenCalled();
  });

  test('comes only after a pause, and leaves its room when it goes', () => {
    const [absent, present] = [shown(''), shown('cost 5')];
    for (const { widths } of [absent, present]) widths.edited(EDITED_BELOW);
    expect([absent.fit('cost 5'), present.fit('')]).toEqual(['', ' '.repeat(11)]);
    vi.runAllTimers();
    expect([absent.fit('cost 5').trimEnd(), present.fit('')]).toEqual(['cost 5', ' '.repeat(11)]);
  });

  test('does not shrink until the typing is above it', () => {
    const { widths, fit } = shown('cost 5,000,000, time 1,000');
    widths.edited(EDITED_BELOW);
    vi.runAllTimers();
    expect(fit('analysing…')).toHaveLength(31);
    widths.edited(`x${EDITED_BELOW}`);
    expect(fit('analysing…')).toHaveLength(15);
  });

  test('is widened at once when the typing is above it', () => {
    const { widths, fit } = shown('cost 5');
    widths.edited(EDITED_ABOVE);
    expect(fit('cost 5,000, time 1,000').trimEnd()).toBe('cost 5,000, time 1,000');
  });
});

test.each([
  '"Escalate" or "Kerberoast" "Ransom the hospital";',
  'cost=5; defense D blocks Escalate;',
  'toplevel Escalate; param crack_hours;',
  'X por-excl "Build lure" (a, b); /* "',
  'M mutex "Map Active Directory" "Push via GPO";',
])('each key of `%s` leaves the hints above it where they are, and as wide', async (typed) => {
  const lines = readFileSync('test/fixtures/bare/hospital.dft', 'utf8').split('\n');
  const file = (await connect({ ...VS_CODE, settings: { timeLimit: 3600 } })).open(lines.join('\n'));
  await expect
    .poll(file.labels, { timeout: 400_000 })
    .toContain('5: 45 scenarios: cheapest 10,000, fastest 16.5');
  await expect.poll(file.labels, { timeout: 400_000 }).toContain('25: cost 8,000, time 3');
  const above = async () =>
    (await file.hints({ start: { line: 0, character: 0 }, end: { line: 18, character: 0 } })).map(
      ({ position, label }) => [position, label.length],
    );
  const before = await above();
  // However slow the machine is, the typist never pauses.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  for (let length = 1; length <= typed.length; length++) {
    file.edit(lines.with(19, typed.slice(0, length)).join('\n'));
    expect(await above(), typed.slice(0, length)).toEqual(before);
  }
});
