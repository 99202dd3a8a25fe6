// Three new users on a small laptop, each with the example that was written for them.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import {
  answerOf,
  closeTab,
  expectInSight,
  linesOf,
  openWhatIf,
  saveExport,
  seriousFaults,
  sharedVsCode,
  synthesize,
  textOf,
  turnTo,
} from './support';

const paths = ['iot.dft', 'trip.dft', ...readdirSync('examples/car').map((name) => `car/${name}`)];
const code = await sharedVsCode({
  viewport: { width: 1366, height: 768 },
  settings: { '[dft]': { 'editor.wordWrap': 'on' } },
  files: Object.fromEntries(paths.map((path) => [basename(path), readFileSync(`examples/${path}`, 'utf8')])),
});
const { view } = code;
const button = (name) => view.getByRole('button', { name, exact: true });

/** Opens the view, and waits for all of its first page. */
async function start(name) {
  await synthesize(code, name);
  await view.getByRole('tabpanel', { name: 'Summary' }).waitFor();
  await view.getByTestId('working').waitFor({ state: 'detached' });
}

/** The risk in the cell of the matrix that holds a mark. */
const riskAt = (page, mark) =>
  textOf(
    page.getByRole('table', { name: 'The risk matrix' }).locator(`td:has([aria-label="${mark}"]) .risk`),
  );

test("a researcher has the paper's constraints on the first screen, and each gate's automaton", async () => {
  await start('iot.dft');
  const constraints = view.getByRole('table', { name: 'The scenarios as constraints' });
  await textOf(constraints).toContain('total_cost = $180 + CostFindLAN_AP and total_time = 11.5 h');
  await expectInSight(constraints, button('Show the automata'));
  expect(await view.getByRole('tab').allInnerTexts()).toEqual(['Summary', 'Scenarios', 'Tree', 'Trade-offs']);
  await textOf(view.locator('body')).not.toMatch(/probabilit|risk|requirement|fault|repair/i);
  expect((await view.getByTestId('whatIf').boundingBox()).height).toBeLessThan(40);

  await button('Show the automata').click();
  const dialog = view.getByTestId('automaton');
  await textOf(dialog.locator('p')).toContain('11 states');
  await dialog.getByLabel('Node').selectOption('access_LAN');
  await dialog.getByLabel('The automaton of access_LAN').first().waitFor();
  await code.screenshot('iot-automaton');
  expect(await seriousFaults(view.locator('body'))).toEqual([]);
  await button('Close').click();

  await button('Compare with the paper').click();
  await textOf(constraints).toContain('tMax_Break ≥ 11.5 h and total_time = 11.5 h');
  await code.screenshot('iot-paper');
  expect(await seriousFaults(view.locator('body'))).toEqual([]);
  await turnTo(code, 'Summary');
});

test('an analyst has the risks and what to buy on the first screen, and hands in a report', async () => {
  await code.open('car.dft');
  await linesOf(code).toMatch(/feasibility \w+, risk \d/);
  await start('car.dft');
  await riskAt(view, 'disable the brakes, with no defense').toBe('5');
  await riskAt(view, 'disable the brakes, with those deployed').toBe('4');
  const advice = view.getByTestId('recommendation');
  await textOf(advice).toContain('for €285,000: the risk then falls from 4 to 2 for “disable the brakes”');
  await expectInSight(
    view.getByTestId('assessment'),
    advice,
    view.getByText('2 of 6 requirements do not hold'),
  );

  await view.getByLabel('Budget for defenses').fill('150,000');
  await textOf(advice).toContain(
    'for €125,000: the risk then falls from 4 to 3 for “steal the car”. The highest stays 4.',
  );
  await button('Export a report…').click();
  const html = await saveExport(code, 'car.html');
  await riskAt(code.webview(1), 'disable the brakes, with those deployed').toBe('4');
  await textOf(code.webview(1).locator('body')).toContain('for €125,000');
  await code.screenshot('car-report');
  await closeTab(code, 'car.html');
  for (const scheme of ['light', 'dark'] as const) {
    const page = await code.browse(html, scheme);
    expect(await seriousFaults(page.locator('body'))).toEqual([]);
    await page.close();
  }
});

test('an analyst goes from goal to goal in the view', async () => {
  await start('car.dft');
  await button('See the attacks behind each risk').click();
  await textOf(view.getByTestId('attackers')).toMatch(
    /track the driver\s+0 \(no attack\)\s+2 \(medium, 14\)/,
  );
  await textOf(view.getByTestId('scales')).toContain('proficient 3');
  await turnTo(code, 'Scenarios');
  await view.getByLabel('Goal').selectOption('steal the car');
  await textOf(view.getByTestId('scenarios')).toContain('relay the key');
  await code.screenshot('car-goal');
  await view.getByLabel('Goal').selectOption('disable the brakes');
  await textOf(view.getByTestId('scenarios')).toContain('splice the harness');
  await turnTo(code, 'Summary');
  expect(await view.getByTestId('goal').count()).toBe(0);
});

test('"What if" shows what is set while it is folded, and takes back one thing at a time', async () => {
  await start('car.dft');
  await openWhatIf(code);
  await view.getByLabel('Attacker').selectOption('thief');
  await textOf(view.getByTestId('assessment')).toContain('The highest risk from thief is 4');
  await linesOf(code).toContain('what if:');
  await view.getByLabel('expertise at most').selectOption('layman');
  await answerOf(code).toContain('highest risk 4 · No attack is possible on disable the brakes');
  await code.screenshot('car-what-if');
  expect(await seriousFaults(view.locator('body'))).toEqual([]);
  await button('What if').click();
  await textOf(view.getByTestId('conditions')).toMatch(/the attacker thief ×\s+expertise ≤ layman ×/);
  await code.screenshot('car-what-is-set');
  expect(await seriousFaults(view.locator('body'))).toEqual([]);
  await button('Remove: expertise <= layman').click();
  await answerOf(code).toContain('cheapest €450');
  await button('Reset').click();
  await view.getByTestId('conditions').waitFor({ state: 'detached' });
});

test('a safety engineer has the longest test interval for SIL 3 on the first screen', async () => {
  await start('trip.dft');
  await expectInSight(
    view.getByText('SIL 3 holds while TI is at most 15,200 h (about 1.73 y).'),
    view.getByTestId('probability'),
  );
  await textOf(view.getByTestId('probability')).toMatch(
    /PFDavg over 15 y: 0.0134317 \(exact\), SIL 1[^]*0.000522893, SIL 3/,
  );
  await linesOf(code).toContain('PFDavg 0.000523');

  await openWhatIf(code);
  await view.getByLabel('Value of TI').fill('1.73 y');
  await textOf(view.getByTestId('probability')).toMatch(/no paid step: 0.00099\d+, SIL 3/);
  await view.getByLabel('Value of TI').fill('1.75 y');
  await textOf(view.getByTestId('probability')).toMatch(/no paid step: 0.0010\d+, SIL 2/);
  await button('Reset').click();

  await turnTo(code, 'Probability');
  await view.getByTestId('curve').locator('[data-mean]').first().waitFor({ state: 'attached' });
  await view.getByLabel('Measure', { exact: true }).selectOption('frequency');
  await textOf(view.getByTestId('probability')).toContain('Frequency over 15 y: 7.86775e-7/h');
  await button('Reset').click();
  await button('What if').click();
});

test.each(['dark', 'light'])(
  'in a %s theme, no page of the three has a serious fault of accessibility',
  async (theme) => {
    if (theme === 'light') await code.run('Preferences: Toggle between Light/Dark Themes');
    for (const name of ['iot', 'car', 'trip']) {
      await synthesize(code, `${name}.dft`);
      await view.locator(`body.vscode-${theme}`).waitFor();
      await view.getByRole('tabpanel').waitFor();
      for (const page of await view.getByRole('tab').allInnerTexts()) {
        await turnTo(code, page);
        await code.screenshot(`${name}-${page}-${theme}`);
        expect([name, page, await seriousFaults(view.locator('body'))]).toEqual([name, page, []]);
      }
    }
  },
);
