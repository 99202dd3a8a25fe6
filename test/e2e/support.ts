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
  // A new view hands the focus back to the file, but now and then keeps it.
  await code.retry((patience) =>
    code.editor
      .and(code.page.locator('.focused'))
      .waitFor(patience)
      .catch(async (error) => {
        await code.run('View: Focus First Editor Group');
        throw error;
      }),
  );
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

export async function expectInSight(...locators: Locator[]): Promise<void> {
  for (const locator of locators) await expect.poll(() => inSight(locator), `${locator}`).toEqual([true]);
}

/** Hovers over a text, and expects the whole of its picture in the hover. */
export function expectPictureToFit(code: VsCode, text: string, screenshot: string): Promise<void> {
  return code.hoverPicture(text, async (hover, patience) => {
    const measure = () =>
      hover.evaluate(
        (box) => {
          const picture = box.querySelector('img');
          const [outer, inner] = [box, picture].map((each) => each.getBoundingClientRect());
          const isDrawn = picture.naturalWidth > 100 && inner.width > 0;
          return { isDrawn, fits: inner.right <= outer.right && inner.bottom <= outer.bottom };
        },
        undefined,
        patience,
      );
    await expect.poll(measure, { ...patience, message: text }).toEqual({ isDrawn: true, fits: true });
    await code.screenshot(screenshot);
  });
}

export async function closeTab(code: VsCode, name: string | RegExp): Promise<void> {
  const tab = code.page.getByRole('tab', { name });
  await tab.getByRole('button', { name: /^Close/ }).click();
  await tab.waitFor({ state: 'detached' });
}

export function closeView(code: VsCode): Promise<void> {
  return closeTab(code, /^Scenarios:/);
}

/**
 * Opens the list of notifications, and gives its items. A toast would not do: it expires, and VS Code shows none
 * that follows three others closely.
 */
export async function openNotices(code: VsCode): Promise<Locator> {
  const list = code.page.locator('.notifications-center.visible');
  if (!(await list.isVisible())) await code.page.locator('[id="status.notifications"]').click();
  await list.waitFor();
  return list.locator('.notification-list-item');
}

/** Waits for a notification. Then clears them all, so that none covers the view or passes for a later one. */
export async function expectNotice(code: VsCode, message: string | RegExp): Promise<void> {
  await textOf(await openNotices(code)).toMatch(message);
  await clearNotices(code);
}

export async function clearNotices(code: VsCode): Promise<void> {
  const list = code.page.locator('.notifications-center.visible');
  await list.getByRole('button', { name: 'Clear All Notifications' }).click();
  await list.waitFor({ state: 'hidden' });
}

/** Answers the dialog of an export, and gives the text of the file once it is saved. */
export async function saveExport(code: VsCode, name: string): Promise<string> {
  await code.choose(name);
  await expectNotice(code, `Exported ${name}`);
  return readFileSync(code.path(name), 'utf8');
}

/** Types the start of a word, and gives the list of suggestions that this opens. */
export async function suggest(code: VsCode, typed: string): Promise<Locator> {
  const list = code.page.locator('.suggest-widget.visible');
  await list.waitFor({ state: 'hidden' });
  // In front of a word, VS Code opens the list at the first character only.
  await code.page.keyboard.type(typed[0]);
  await list.locator('.monaco-list-row').first().waitFor();
  await code.page.keyboard.type(typed.slice(1));
  return list;
}

/** Takes a quick fix, and gives the titles of all that were on offer. VS Code drops the request when problems change. */
export async function quickFix(code: VsCode, title: string): Promise<string[]> {
  const { keyboard } = code.page;
  const items = code.page.locator('.action-widget .monaco-list-row.action');
  const item = items.filter({ hasText: title }).first();
  await code.retry(async (patience) => {
    await keyboard.press('Escape');
    await keyboard.press('Control+.');
    await item.waitFor(patience);
  });
  const titles = await items.allInnerTexts();
  // The menu ignores the pointer until it has moved.
  await item.hover({ force: true });
  await item.click();
  return titles;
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
