import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import type { Locator } from 'playwright-core';
import { afterAll, beforeEach, expect } from 'vitest';
import { type Options, VsCode } from './harness';

export const IOT = readFileSync('test/fixtures/bare/iot.dft', 'utf8');
export const FALCON = readFileSync('test/fixtures/bare/falcon9.dft', 'utf8');
/** The hint on the top, and the answer in the view. */
export const IOT_ANSWER = '2 scenarios: cheapest 180, fastest 11.5';
export const SYNTHESIZE = 'Synthesize attack scenarios';

/** One VS Code for the tests of a file. Each test opens files of its own, and a failure leaves a screenshot. */
export async function sharedVsCode(options: Options): Promise<VsCode> {
  // Unwrapped, a line and its hint can be read as one text.
  const settings = { '[dft]': { 'editor.wordWrap': 'off' }, ...options.settings };
  const code = await VsCode.start({ ...options, settings });
  afterAll(() => code.stop());
  beforeEach(({ task, onTestFailed }) => {
    onTestFailed(() => code.screenshot(`failed-${task.name.replace(/\W+/g, '-')}`));
  });
  return code;
}

/** The text of all that match, as it comes to be. */
export function textOf(locator: Locator) {
  const read = async () => (await locator.allInnerTexts()).join('\n').replace(/[^\S\n]/g, ' ');
  return expect.poll(read);
}

/** The editor's lines with their hints and marks, as they come to be. */
export function linesOf(code: VsCode) {
  return expect.poll(async () => (await code.lines()).join('\n'));
}

export function answerOf(code: VsCode) {
  return textOf(code.view.locator('[data-testid=answer][aria-busy=false]'));
}

/** Opens a file and its view. */
export async function synthesize(code: VsCode, name: string): Promise<void> {
  await code.open(name);
  await code.run(SYNTHESIZE);
  await textOf(code.view.getByTestId('file')).toBe(name);
}

/** Goes to a page of the view, and waits until all of it is worked out. */
export async function turnTo(code: VsCode, name: string): Promise<void> {
  await code.view.getByRole('tab', { name }).click();
  await code.view.getByRole('tabpanel', { name }).waitFor();
  await code.view.getByTestId('working').waitFor({ state: 'detached' });
}

/** Unfolds the controls, which then stay so for that file. */
export async function openWhatIf(code: VsCode): Promise<void> {
  const button = code.view.getByRole('button', { name: 'What if', exact: true });
  if ((await button.getAttribute('aria-expanded')) === 'false') await button.click();
}

/** For each that matches, whether all of it is in sight in the page. */
export function inSight(locator: Locator) {
  return locator.evaluateAll((all) =>
    all.map((each) => {
      const [box, page] = [each, each.closest('main')].map((element) => element.getBoundingClientRect());
      return (
        box.top >= page.top - 1 &&
        box.bottom <= page.bottom + 1 &&
        box.left >= page.left &&
        box.right <= page.right
      );
    }),
  );
}

export async function closeView(code: VsCode): Promise<void> {
  await code.page
    .getByRole('tab', { name: /^Scenarios:/ })
    .getByRole('button', { name: /^Close/ })
    .click();
}

/** Asks again until the fix is on offer, as the server may not have the text yet. */
export async function quickFix(code: VsCode, title: string): Promise<void> {
  const { keyboard } = code.page;
  const item = code.page.locator('.action-widget .monaco-list-row').filter({ hasText: title });
  await expect
    .poll(
      async () => {
        if (await item.isVisible()) return true;
        await keyboard.press('Escape');
        await keyboard.press('Control+.');
        return false;
      },
      { interval: 1000 },
    )
    .toBe(true);
  // The menu ignores the pointer until it has moved.
  await item.hover({ force: true });
  await item.click();
}

/** What axe finds seriously wrong with a page's accessibility. */
export async function seriousFaults(body: Locator) {
  const frame = await (await body.elementHandle()).ownerFrame();
  await frame.evaluate(axe.source);
  const { violations, passes } = await frame.evaluate(() => window['axe'].run(document, { iframes: false }));
  expect(passes.map(({ id }) => id)).toContain('color-contrast');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
