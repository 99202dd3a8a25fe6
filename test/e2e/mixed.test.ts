import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answerOf, linesOf, openWhatIf, sharedVsCode, synthesize, textOf, turnTo } from './support';

const PUMPS = readFileSync('test/fixtures/bare/pumping-station.dft', 'utf8');
const code = await sharedVsCode({
  viewport: { width: 1366, height: 768 },
  settings: { '[dft]': { 'editor.wordWrap': 'on' } },
  files: { 'first.dft': PUMPS, 'block.dft': PUMPS },
});
const { view } = code;

test('the first screen tells attacks from accidents, and advice says that it leaves the switches aside', async () => {
  await synthesize(code, 'first.dft');
  await textOf(view.getByTestId('best')).toContain('5 attacks, cheapest 200, fastest 1; 2 accidents');
  await linesOf(code).toContain('5 attacks');
  await textOf(view.getByTestId('recommendation')).toContain('2 accidents remain');
  await code.screenshot('pumps-first-screen');
  await openWhatIf(code);
  await view.getByRole('switch', { name: 'training' }).click();
  await textOf(view.getByTestId('recommendation')).toContain('leaves aside the defenses that you switched');
  await view.getByLabel('Kind of scenario').selectOption('accident');
  await turnTo(code, 'Scenarios');
  await expect.poll(() => view.getByTestId('scenario').count()).toBe(2);
  await textOf(view.getByTestId('scenario')).toContain('standby pump');
});

test('a node that is blocked in the tree ends the attacks through it', async () => {
  await synthesize(code, 'block.dft');
  await turnTo(code, 'Tree');
  await view.getByLabel('Find a node').fill('cut cable');
  await view.getByLabel('Find a node').press('Enter');
  await view.getByRole('button', { name: 'Block', exact: true }).click();
  await answerOf(code).toContain('3 attacks, cheapest 500');
  await code.screenshot('pumps-blocked');
  await view.getByRole('button', { name: 'Unblock' }).first().click();
  await answerOf(code).toContain('5 attacks, cheapest 200');
});
