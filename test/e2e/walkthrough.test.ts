// Three new users, each from the walkthrough to their answer, in a laptop's window.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answerOf, expectPictureToFit, sharedVsCode, textOf } from './support';

const code = await sharedVsCode({
  untrusted: true,
  viewport: { width: 1366, height: 768 },
  settings: { '[dft]': { 'editor.wordWrap': 'on' } },
  files: { 'door.xml': '<adtree><node refinement="disjunctive"><label>door</label></node></adtree>' },
});
const { page, view } = code;
const columns = page.locator('.editor-group-container');
const step = page.locator('.getting-started-step.expanded');
const lens = code.editor.locator('.codelens-decoration');

async function turnToStep(title: string) {
  await columns.first().getByRole('tab', { name: 'Walkthrough' }).click();
  if (!(await step.getByText(title).isVisible()))
    await page.locator('.getting-started-step').getByText(title).click();
  await step.getByText(title).waitFor();
}

async function follow(title: string, button: string, file: string) {
  await turnToStep(title);
  await code.screenshot(`walkthrough-${file}`);
  await step.getByRole('button', { name: button }).click();
  await textOf(view.getByTestId('file')).toBe(file);
  await textOf(columns.first().getByRole('tab', { selected: true })).toContain(file);
  await view.locator('[data-testid=answer][aria-busy=false]').waitFor();
  await view.getByTestId('working').waitFor({ state: 'detached' });
  expect(await columns.count()).toBe(2);
}

test('the researcher gets the scenarios with one click, and each automaton fits its hover', async () => {
  await code.run('Welcome: Open Walkthrough');
  await code.pick('Aftermath');
  await page
    .frameLocator('iframe.webview.ready')
    .frameLocator('#active-frame')
    .getByText('Show the automata')
    .waitFor();
  await follow('Attack scenarios', 'Open the IoT device', 'iot.dft');
  await answerOf(code).toBe('2 scenarios: cheapest $180, fastest 11.5 h');
  await code.screenshot('researcher');
  for (const gate of ['compromise_IoT_device', 'access_home_network', 'gain_access_to_private', 'access_LAN'])
    await expectPictureToFit(code, gate, `researcher-${gate}`);
});

test('an example has its name, and is written only when it is saved', async () => {
  expect(readdirSync(code.path('.'))).toEqual(['door.xml']);
  await code.goTo(1, 1);
  await page.keyboard.press('Control+s');
  await expect
    .poll(() => existsSync(code.path('iot.dft')) && readFileSync(code.path('iot.dft'), 'utf8'))
    .toBe(readFileSync('examples/iot.dft', 'utf8'));
  await code.editor.and(page.locator('[data-uri^="vscode-remote"]')).waitFor();
  await code.run('Aftermath: Open an example');
  await code.pick('IoT device');
  await textOf(view.getByTestId('file')).toBe('iot-2.dft');
});

test('the analyst gets the car with no question, and its warnings say what to do', async () => {
  await follow('Threats (ISO', 'Open the car', 'car.dft');
  await textOf(lens).toContain('Show the risks');
  await answerOf(code).toContain('highest risk 4');
  await code.screenshot('analyst');
  await follow('Threats (ISO', 'Open the car', 'car.dft');
  expect(readdirSync(code.path('.')).toSorted()).toEqual(['car', 'door.xml', 'iot.dft']);
  await code.run('Problems: Focus on Problems View');
  await textOf(page.locator('.markers-panel')).toMatch(/CSR-1 fails[^]*To see what to buy/);
  await code.screenshot('analyst-warnings');
  await code.run('View: Toggle Panel Visibility');
});

test('the safety engineer gets the interval, no note as a squiggle, and only exports that work', async () => {
  await follow('Safety (IEC', 'Open the trip system', 'trip.dft');
  await textOf(view.locator('main')).toMatch(/SIL 3 holds while TI is at most/);
  await textOf(lens).toContain('Show the PFDavg');
  await code.editor.locator('.squiggly-hint').first().waitFor({ state: 'attached' });
  expect(await code.editor.locator('.squiggly-info').count()).toBe(0);
  await code.screenshot('engineer');
  await code.run('Aftermath: Export');
  await textOf(page.locator('.quick-input-list .label-name')).toMatch(/^HTML report[^]*Open-PSA/);
  await textOf(page.locator('.quick-input-list')).not.toContain('Galileo');
  await code.screenshot('engineer-export');
  await code.pick('HTML report');
  await page.locator('.quick-input-list').getByText('..', { exact: true }).waitFor();
  await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toBe(code.path('trip.html'));
  await page.locator('.quick-input-box input').press('Escape');
});

test('a new model and an import open in the column of the walkthrough', async () => {
  await turnToStep('Your own model');
  await step.getByText('import ADTool').click();
  await code.choose('door.xml');
  await textOf(view.getByTestId('file')).toBe('door.dft');
  await turnToStep('Your own model');
  await step.getByRole('button', { name: 'New model' }).click();
  await textOf(view.getByTestId('file')).toBe('Untitled-1');
  expect(await columns.count()).toBe(2);
});
