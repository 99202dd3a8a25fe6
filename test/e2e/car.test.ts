import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answerOf, linesOf, seriousFaults, sharedVsCode, synthesize, textOf, turnTo } from './support';

const code = await sharedVsCode({
  viewport: { width: 1366, height: 768 },
  settings: { '[dft]': { 'editor.wordWrap': 'on' } },
  files: Object.fromEntries(
    readdirSync('examples/car').map((name) => [name, readFileSync(`examples/car/${name}`, 'utf8')]),
  ),
});
const { view } = code;

/** The risk in the cell of the matrix that holds a mark. */
const riskAt = (page, mark) =>
  textOf(
    page.getByRole('table', { name: 'The risk matrix' }).locator(`td:has([aria-label="${mark}"]) .risk`),
  );

test('the car, from opening it to a report with its risk matrix', async () => {
  await code.open('car.dft');
  await linesOf(code).toMatch(/feasibility \w+, risk \d/);
  await synthesize(code, 'car.dft');
  const risks = textOf(view.getByTestId('assessment'));
  await risks.toContain('With no defense, the highest is 5.');
  await riskAt(view, 'disable the brakes, with no defense').toBe('5');
  await riskAt(view, 'disable the brakes, with those deployed').toBe('4');
  for (const theme of ['dark', 'light']) {
    if (theme === 'light') await code.run('Preferences: Toggle between Light/Dark Themes');
    await view.locator(`body.vscode-${theme}`).waitFor();
    await code.screenshot(`car-risks-${theme}`);
    expect(await seriousFaults(view.locator('body'))).toEqual([]);
  }

  await view.getByLabel('Attacker').selectOption('thief');
  await textOf(view.getByTestId('assessment')).toContain('The highest risk from thief is 4');
  await riskAt(view, 'disable the brakes, with no defense').toBe('5');
  await linesOf(code).toContain('what if:');
  await code.screenshot('car-thief');
  await view.getByLabel('expertise at most').selectOption('layman');
  await answerOf(code).toContain('highest risk 4 · No attack is possible on disable the brakes');
  await view.getByRole('button', { name: 'Reset' }).click();

  await turnTo(code, 'Defenses');
  await view.getByLabel('Budget for defenses').fill('150,000');
  await textOf(view.getByTestId('recommendation')).toContain('the risks of the goals then go from');
  await code.screenshot('car-defenses');
  await view.getByRole('button', { name: 'Export a report…' }).click();
  await code.choose('car.html');
  await riskAt(code.webview(1), 'disable the brakes, with those deployed').toBe('4');
  await code.screenshot('car-report');
  for (const scheme of ['light', 'dark'] as const) {
    const page = await code.browse(readFileSync(code.path('car.html'), 'utf8'), scheme);
    expect(await seriousFaults(page.locator('body'))).toEqual([]);
    await page.close();
  }
});
