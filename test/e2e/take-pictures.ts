// Takes the pictures in docs/images: npx tsx test/e2e/take-pictures.ts
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT, VsCode } from './harness';

const code = await VsCode.start({
  files: { 'hospital.dft': readFileSync(join(PROJECT, 'examples/hospital.dft')) },
  settings: { 'workbench.activityBar.location': 'hidden', 'breadcrumbs.enabled': false },
  viewport: { width: 1440, height: 900 },
});
const { view } = code;

async function take(name: string, of: Pick<typeof code.page, 'screenshot'> = view.locator('body')) {
  await view.getByTestId('working').waitFor({ state: 'detached' });
  await code.page.mouse.move(0, 0);
  await of.screenshot({ path: join(PROJECT, `docs/images/${name}.png`), animations: 'disabled' });
}

try {
  await code.open('hospital.dft');
  await code.run('View: Toggle Primary Side Bar Visibility');
  await code.run('Synthesize attack scenarios');
  await view.getByLabel('Budget for defenses').fill('10,000');
  await code.editor.getByText('cheapest').waitFor();
  await take('editor', code.page);
  await view.getByRole('tab', { name: 'Defenses' }).click();
  await take('defenses');
  await view.getByRole('button', { name: 'Deploy', exact: true }).first().click();
  await view.getByRole('tab', { name: 'Summary' }).click();
  await view.getByTestId('best').getByText('cheapest €13,200').waitFor();
  await view.getByRole('button', { name: 'Show this one in the tree' }).click();
  await take('tree');
} finally {
  await code.stop();
}
