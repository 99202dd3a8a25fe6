import { expect, test } from 'vitest';
import { sharedVsCode, SYNTHESIZE, textOf } from './support';

const code = await sharedVsCode({ viewport: { width: 1440, height: 900 } });
const columns = code.page.locator('.editor-group-container');

function button(name: string) {
  return code.page.locator('.getting-started-step').getByRole('button', { name, exact: true });
}

function hint(text: string) {
  return code.page.locator('.view-line').getByText(text);
}

test("the walkthrough's buttons lead to the hospital and its view, in two columns", async () => {
  await code.run('Welcome: Open Walkthrough');
  await code.pick('Aftermath');
  await button('Open the example').click();
  await hint('45 scenarios').waitFor();
  expect(await columns.count()).toBe(2);
  await code.screenshot('walkthrough-example');

  await code.page.getByText('Synthesize its attack scenarios').click();
  await button(SYNTHESIZE).click();
  await textOf(code.view.locator('body')).toContain('10,000');
  await columns.first().locator('.view-line').getByText('45 scenarios').waitFor();
  expect(await columns.count()).toBe(2);
  await code.screenshot('walkthrough-view');
});

test('the walkthrough is still there, and another example makes no third column', async () => {
  await columns.first().getByRole('tab', { name: 'Walkthrough' }).click();
  await code.page.getByText('Open a model', { exact: true }).click();
  await code.page.locator('.getting-started-step').getByText('choose another').click();
  await textOf(code.page.locator('.quick-input-list')).toContain('hospital.dft');
  await code.pick('IoT device');
  await hint('2 scenarios').waitFor();
  await textOf(code.view.locator('body')).toContain('11.5');
  await code.screenshot('walkthrough-another');
  expect(await columns.count()).toBe(2);
});
