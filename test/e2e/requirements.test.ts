import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { linesOf, quickFix, seriousFaults, sharedVsCode, textOf, turnTo } from './support';

const text = readFileSync('examples/hospital.dft', 'utf8');
const code = await sharedVsCode({
  viewport: { width: 1366, height: 768 },
  settings: { '[dft]': { 'editor.wordWrap': 'on' } },
  files: { 'hospital.dft': text },
});
const { view } = code;

test('a requirement shows its verdict, and its warning leads to the attack', async () => {
  await code.open('hospital.dft');
  const line = text.split('\n').findIndex((each) => each.startsWith('require "SR-1"')) + 1;
  await code.goTo(line, 11);
  await linesOf(code).toContain('holds when insider_price is at least €100');
  await code.editor.locator('.squiggly-warning').first().waitFor({ state: 'attached' });
  await code.run('Problems: Focus on Problems View');
  await textOf(code.page.locator('.markers-panel')).toContain('A step that breaks it: Recruit insider');
  await code.goTo(line + 2, 11);
  await code.screenshot('requirement-hints');
  await code.run('View: Toggle Panel Visibility');

  await code.goTo(line + 2, 11);
  await quickFix(code, 'Show the scenario that breaks it');
  await textOf(view.getByTestId('goal')).toContain('The goal is Destroy backups');
  await textOf(view.getByRole('tab', { selected: true })).toContain('Tree');
  await textOf(view.getByTestId('legend')).toContain('in the scenario');
  await code.screenshot('requirement-attack');

  await view.getByRole('button', { name: 'Back to the top' }).click();
  await turnTo(code, 'Summary');
  await textOf(view.locator('section[data-testid]').first()).toContain('2 of 3 requirements do not hold');
  await view.getByTestId('working').waitFor({ state: 'detached' });
  await view.getByText('Each verdict').click();
  await textOf(view.getByRole('table', { name: 'The verdict on each requirement' })).toMatch(
    /SR-1\s+depends/,
  );
  await code.screenshot('requirement-summary');
  expect(await seriousFaults(view.locator('body'))).toEqual([]);
  await turnTo(code, 'Defenses');
  await view.getByLabel('Aim').selectOption('requirements');
  await textOf(view.getByTestId('recommendation')).toContain('for €8,000: all requirements then hold');
  await code.screenshot('requirement-plan');
});
