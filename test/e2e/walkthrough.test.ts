import { test } from 'vitest';
import { answerOf, IOT_ANSWER, sharedVsCode, SYNTHESIZE } from './support';

const code = await sharedVsCode({});

test("the walkthrough's buttons lead to an example and its scenarios, side by side", async () => {
  const hint = code.page.locator('.view-line').getByText('cheapest');
  await code.run('Welcome: Open Walkthrough');
  await code.pick('Aftermath');
  await code.page.getByRole('button', { name: 'Open an example', exact: true }).click();
  await code.pick('IoT device');
  await hint.waitFor();
  await code.page.getByText('Synthesize its attack scenarios').click();
  await code.page
    .locator('.getting-started-step')
    .getByRole('button', { name: SYNTHESIZE, exact: true })
    .click();
  await answerOf(code).toBe(IOT_ANSWER);
  await hint.waitFor();
  await code.screenshot('walkthrough');
});
