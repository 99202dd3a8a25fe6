import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { endlessModel } from '../lsp/endless';
import { answerOf, IOT, IOT_ANSWER, linesOf, sharedVsCode, SYNTHESIZE, textOf, turnTo } from './support';

const code = await sharedVsCode({
  settings: { 'aftermath.liveAnalysis': false, 'aftermath.timeLimit': 3 },
  files: { 'iot.dft': IOT, 'endless.dft': endlessModel() },
});

test('without live analysis, an edit makes the view and the hints say that they are out of date', async () => {
  await code.open('iot.dft');
  await code.run(SYNTHESIZE);
  await answerOf(code).toBe(IOT_ANSWER);
  await linesOf(code).toContain(IOT_ANSWER);
  await turnTo(code, 'Scenarios');
  await code.insert(16, '"find_WLAN" time=5 cost=1; // ');
  await linesOf(code).toContain(`old: ${IOT_ANSWER}`);
  await code.view.getByTestId('edited').getByRole('button', { name: 'Run again' }).click();
  await textOf(code.view.getByTestId('scenario')).toContain('231');
  await linesOf(code).not.toContain('old:');
});

test('an export that stopped at the time limit is not saved unasked', async () => {
  await code.open('endless.dft');
  await textOf(code.view.getByTestId('stopped')).toContain('time limit');
  await code.run('Aftermath: Export');
  await code.pick('CSV');
  const dialog = code.page.locator('.monaco-dialog-box');
  await textOf(dialog).toContain('attacks may be missing');
  await code.screenshot('time-limit');
  await dialog.getByRole('button', { name: 'Save it anyway' }).click();
  await code.choose('partial.csv');
  await expect.poll(() => existsSync(code.path('partial.csv'))).toBe(true);
});
