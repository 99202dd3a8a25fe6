// Takes docs/images/editor.png: npx tsx test/e2e/take-picture.ts
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT, VsCode } from './harness';

const code = await VsCode.start({
  files: { 'iot.dft': readFileSync(join(PROJECT, 'examples/iot.dft')) },
  settings: { 'workbench.activityBar.location': 'hidden', 'breadcrumbs.enabled': false },
  viewport: { width: 1780, height: 1000 },
});
try {
  await code.open('iot.dft');
  await code.run('View: Toggle Primary Side Bar Visibility');
  await code.run('Synthesize attack scenarios');
  await code.view.getByTestId('scenario').nth(1).locator('.rank').click();
  await code.view.getByTestId('schedule').locator('svg').waitFor();
  await code.view.getByTestId('working').waitFor({ state: 'hidden' });
  await code.editor.getByText('cheapest').waitFor();
  await code.page.screenshot({ path: join(PROJECT, 'docs/images/editor.png'), animations: 'disabled' });
} finally {
  await code.stop();
}
