// The view in half of a laptop's window, with the side bar open.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  answerOf,
  closeTab,
  expectInSight,
  inSight,
  openWhatIf,
  saveExport,
  seriousFaults,
  sharedVsCode,
  synthesize,
  textOf,
  turnTo,
} from './support';

const [HOSPITAL, PUMPS] = ['hospital', 'pumping-station'].map((name) =>
  readFileSync(`test/fixtures/bare/${name}.dft`, 'utf8'),
);
const LAPTOP = { width: 1440, height: 900 };
const code = await sharedVsCode({
  viewport: LAPTOP,
  files: {
    ...Object.fromEntries(
      ['first', 'list', 'tree', 'slide', 'front', 'focus', 'hospital', 'report'].map((name) => [
        `${name}.dft`,
        HOSPITAL,
      ]),
    ),
    'pumps.dft': PUMPS,
    'faults.dft':
      'param r in [0.001, 1];\ntoplevel T;\nT or G c;\nG and a b;\na lambda=1;\nb lambda=r;\nc prob=0.5;\n',
  },
});
const { view } = code;
const button = (name) => view.getByRole('button', { name, exact: true }).first();

test('the first screen says what the best attack is, and what to buy with 10,000', async () => {
  await synthesize(code, 'first.dft');
  await view.getByLabel('Budget for defenses').fill('5,000');
  await textOf(view.getByTestId('recommendation')).toContain('Buy nothing');
  await view.getByLabel('Budget for defenses').fill('10,000');
  await textOf(view.getByTestId('recommendation')).toMatch(/Buy Immutable backups for 8,000.*more damaging/s);
  await textOf(view.getByTestId('best')).toContain('cheapest 10,000');
  await expect.poll(() => inSight(view.locator('section'))).toEqual([true, true]);
  await code.page.setViewportSize({ width: 1366, height: 768 });
  await expect.poll(() => view.locator('html').evaluate(() => innerHeight)).toBeLessThan(768);
  await expectInSight(view.locator('.warning'));
  await code.page.setViewportSize(LAPTOP);
  await expect.poll(() => view.locator('html').evaluate(() => innerHeight)).toBeGreaterThan(768);
  await button('See why').click();
  const changes = view.getByRole('table', { name: 'What the attacker can do' });
  await textOf(changes).toMatch(/10,000\s+13,200\s+better/);
  await expectInSight(changes);
});

test('five scenarios are in sight, and can be narrowed to those that use or avoid a step', async () => {
  const headline = view.getByTestId('scenarios').locator('.lead');
  await synthesize(code, 'list.dft');
  await turnTo(code, 'Scenarios');
  expect((await inSight(view.getByTestId('scenario'))).slice(0, 5)).toEqual(Array(5).fill(true));
  for (const [label, text, count] of [
    ['Using a step', 'mri', '9 scenarios'],
    ['Avoiding a step', 'Dump LSASS', '6 scenarios'],
  ]) {
    await view.getByLabel(label).fill(text);
    await view.getByLabel(label).press('Enter');
    await textOf(headline).toBe(count);
  }
  await code.screenshot('narrowed');
  await button('Remove: using Compromise MRI vendor').click();
  await textOf(headline).toBe('30 scenarios');
});

test('the whole tree is read by scrolling down, and it follows the selection and the size', async () => {
  await synthesize(code, 'tree.dft');
  await openWhatIf(code);
  await turnTo(code, 'Tree');
  const nodes = view.getByRole('treeitem');
  const names = await nodes.evaluateAll((all) => all.map((each) => each.getAttribute('data-node')));
  expect(new Set(names).size).toBe(40);
  const overhang = () =>
    nodes.evaluateAll(
      (all) =>
        Math.max(...all.map((each) => each.getBoundingClientRect().right)) -
        document.querySelector('main').clientWidth,
    );
  await expect.poll(overhang).toBeLessThan(0);
  await view.getByRole('switch', { name: 'MFA on VPN' }).check();
  await textOf(view.getByTestId('legend')).toMatch(/defense, deployed.*defense, not deployed/s);

  await turnTo(code, 'Scenarios');
  await button('Scenario 4').click();
  await button('Show it in the tree').click();
  const isWhole = async () => {
    const lit = await inSight(view.locator('[data-lit]'));
    return lit.length > 20 && lit.every(Boolean);
  };
  await expect.poll(isWhole).toBe(true);
  await code.page.setViewportSize({ width: 1150, height: 1000 });
  await expect.poll(overhang).toBeLessThan(0);
  await expect.poll(isWhole).toBe(true);
  await code.page.setViewportSize(LAPTOP);
});

test('a slider stops at a threshold near its end', async () => {
  await synthesize(code, 'slide.dft');
  await openWhatIf(code);
  await turnTo(code, 'Trade-offs');
  const field = view.getByLabel('Value of insider_price');
  const values = [await field.inputValue()];
  for (let step = 0; step < 12; step++) {
    await view.getByRole('slider', { name: 'insider_price' }).press('ArrowRight');
    await expect.poll(() => field.inputValue()).not.toBe(values.at(-1));
    values.push(await field.inputValue());
  }
  expect(values).toEqual(expect.arrayContaining(['100', '200']));
});

test('a point of the front is selected by a click, and its scenario is in sight', async () => {
  await synthesize(code, 'front.dft');
  await turnTo(code, 'Trade-offs');
  await view
    .getByTestId('front')
    .locator('svg g[cursor=pointer]')
    .filter({ hasText: 'cost 10,000' })
    .last()
    .click();
  await textOf(view.getByTestId('selected')).toContain('Recruit insider');
  await expectInSight(view.getByTestId('selected'));
});

test('a model with rates and no costs asks for a value, and has a curve for its parameter', async () => {
  await synthesize(code, 'faults.dft');
  await openWhatIf(code);
  await textOf(view.getByTestId('refusal')).toContain('Give it a value under "What if"');
  await turnTo(code, 'Probability');
  await view.getByLabel('Limit on the probability').fill('0.6');
  await textOf(view.getByTestId('refusal')).toContain('use the field "probability by time"');
  await view.getByLabel('probability by time').fill('1');
  // 0.5 + 0.5 * (1 - exp(-1)) * (1 - exp(-r)) = 0.6
  await textOf(view.getByTestId('sweep')).toContain('exceeds 0.6 for r from 0.38037');
  await view.getByLabel('Value of r').fill('1');
  await answerOf(code).toBe('probability 0.7 · 2 scenarios');
  await button('Shade them in the tree').click();
  await view.getByRole('treeitem', { name: /^c .*importance 43%/ }).waitFor();
});

test('the focus stays after Deploy, Select and Reset, and an arrow key on Export does not export', async () => {
  await synthesize(code, 'focus.dft');
  const focused = () => view.locator('body').evaluate(() => document.activeElement.textContent);
  // First, so that an export would have had as long as all the answers below.
  await button('Export…').press('ArrowDown');
  await turnTo(code, 'Defenses');
  await button('Deploy').press('Enter');
  await answerOf(code).toContain('cheapest 13,200');
  expect(await focused()).toBe('Deployed');
  await button('Reset').press('Enter');
  await answerOf(code).toContain('cheapest 10,000');
  expect(await focused()).toBe('Reset');

  await turnTo(code, 'Trade-offs');
  await view.getByTestId('front').getByText('As a table').click();
  await button('Select').press('Enter');
  await textOf(view.getByTestId('selected')).toContain('Recruit insider');
  expect(await focused()).toBe('Selected');

  await view.getByRole('tab', { name: 'Trade-offs' }).press('Home');
  await view.getByRole('tabpanel', { name: 'Summary' }).waitFor();
  expect(await code.page.locator('.quick-input-widget').isVisible()).toBe(false);
});

test.each(['dark', 'light'])(
  'in a %s theme, no page has a serious fault of accessibility, or a second scroll',
  async (theme) => {
    if (theme === 'light') await code.run('Preferences: Toggle between Light/Dark Themes');
    for (const name of ['hospital', 'pumps']) {
      await synthesize(code, `${name}.dft`);
      await view.locator(`body.vscode-${theme}`).waitFor();
      await openWhatIf(code);
      await view.getByRole('switch').first().check();
      await turnTo(code, 'Scenarios');
      await button(theme === 'dark' ? 'Scenario 2' : 'Scenario 3').click();
      for (const page of await view.getByRole('tab').allInnerTexts()) {
        await turnTo(code, page);
        await code.screenshot(`${name}-${page}-${theme}`);
        expect([page, await seriousFaults(view.locator('body'))]).toEqual([page, []]);
        const scrolling = await view.locator('html, html *').evaluateAll((all) =>
          all
            .filter(
              (each) => each.scrollHeight > each.clientHeight + 1 || each.scrollWidth > each.clientWidth + 1,
            )
            .filter(
              (each) =>
                each.matches('html') ||
                (each.matches('main *') && /auto|scroll/.test(getComputedStyle(each).overflow)) ||
                (each.matches('main') && each.scrollWidth > each.clientWidth),
            )
            .map((each) => each.tagName),
        );
        expect([page, scrolling]).toEqual([page, []]);
      }
    }
  },
);

test.each([
  ['report', '10,000', /Buy Immutable backups for 8,000/],
  ['pumps', '5,000', /Buy fuel lock, remove modem and security keys for 4,900/],
])(
  'the report on %s opens rendered, lights the selection, and has no serious fault of accessibility',
  async (name, budget, advice) => {
    await synthesize(code, `${name}.dft`);
    await turnTo(code, 'Scenarios');
    await button('Scenario 4').click();
    await button('Scenario 4').and(view.locator('[aria-pressed=true]')).waitFor();
    const steps = await view.locator('.lit > .row .name').allInnerTexts();
    expect(steps.length).toBeGreaterThan(1);
    await turnTo(code, 'Defenses');
    await view.getByLabel('Budget for defenses').fill(budget);
    await button('Export a report…').click();
    const html = await saveExport(code, `${name}.html`);
    const report = code.webview(1);
    await textOf(report.locator('section').first()).toMatch(advice);
    expect(await report.locator('.lit > .row').first().locator('.name').allInnerTexts()).toEqual(steps);
    await code.screenshot(`report-${name}`);
    await closeTab(code, `${name}.html`);

    for (const scheme of ['light', 'dark'] as const) {
      const page = await code.browse(html, scheme);
      expect(await seriousFaults(page.locator('body'))).toEqual([]);
      await page.close();
    }
  },
);
