import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { linesOf, seriousFaults, sharedVsCode, synthesize, textOf, turnTo } from './support';

const code = await sharedVsCode({
  viewport: { width: 1366, height: 768 },
  settings: { '[dft]': { 'editor.wordWrap': 'on' } },
  files: { 'trip.dft': readFileSync('examples/trip.dft', 'utf8') },
});
const { view } = code;

test('a safety function opens on its PFDavg, its SIL and the saw-tooth, and the measure can be chosen', async () => {
  await synthesize(code, 'trip.dft');
  await textOf(view.getByTestId('probability')).toMatch(
    /PFDavg over 15 y: 0.0134317 \(exact\), SIL 1[^]*0.000522893, SIL 3/,
  );
  await view.getByTestId('curve').locator('[data-mean]').first().waitFor({ state: 'attached' });
  await linesOf(code).toContain('PFDavg 0.000523');
  await view.getByTestId('working').waitFor({ state: 'detached' });
  await code.screenshot('trip-first-screen');
  await view.getByTestId('curve').scrollIntoViewIfNeeded();
  await code.screenshot('trip-curve');
  await view.getByTestId('sweep').scrollIntoViewIfNeeded();
  await code.screenshot('trip-sweep');
  expect(await seriousFaults(view.locator('body'))).toEqual([]);
  await view.getByLabel('Measure', { exact: true }).selectOption('frequency');
  await textOf(view.getByTestId('probability')).toContain('Frequency over 15 y: 7.86775e-7/h');
  await turnTo(code, 'Tree');
  await code.screenshot('trip-tree');
});
