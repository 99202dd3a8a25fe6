import { expect, test } from 'vitest';
import { sharedVsCode, SYNTHESIZE, textOf } from './support';

const code = await sharedVsCode({
  viewport: { width: 1366, height: 768 },
  files: { 'door.xml': '<adtree><node refinement="disjunctive"><label>door</label></node></adtree>' },
});
const columns = code.page.locator('.editor-group-container');
const step = code.page.locator('.getting-started-step.expanded');

test('a link whose list is closed leaves no empty column', async () => {
  await code.run('Welcome: Open Walkthrough');
  await code.pick('Aftermath');
  await step.getByText('choose another').click();
  await textOf(code.page.locator('.quick-input-list')).toContain('hospital.dft');
  await code.page.locator('.quick-input-box input').press('Escape');
  expect(await columns.count()).toBe(1);
});

test('an import opens beside the walkthrough, and so does an example after it', async () => {
  await step.getByText('import ADTool').click();
  await code.choose('door.xml');
  await textOf(columns.nth(1).locator('.view-lines')).toContain('toplevel "door"');
  await step.getByRole('button', { name: 'Open the example' }).click();
  await textOf(columns.nth(1).locator('.view-lines')).toContain('45 scenarios');
  expect([await columns.count(), await columns.first().getByRole('tab').count()]).toEqual([2, 1]);
  await code.screenshot('walkthrough-links');
});

test('the model moves over the walkthrough with its unsaved text, and no question is asked', async () => {
  await columns
    .nth(1)
    .locator('.view-line')
    .first()
    .click({ position: { x: 1, y: 5 } });
  await code.page.keyboard.insertText('// Mine\n');
  await code.page.getByText('Synthesize its attack scenarios').click();
  await step.getByRole('button', { name: SYNTHESIZE }).click();
  await textOf(code.view.locator('body')).toContain('10,000');
  await textOf(columns.first().locator('.view-lines')).toContain('// Mine');
  expect(
    await columns
      .nth(1)
      .getByRole('tab')
      .filter({ hasText: /Mine|hospital/ })
      .filter({ hasNotText: 'Scenarios' })
      .count(),
  ).toBe(0);
  await code.screenshot('walkthrough-moved');
});
