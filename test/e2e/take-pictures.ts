// Takes the pictures in docs/images: npx tsx test/e2e/take-pictures.ts
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PROJECT, VsCode } from './harness';

const examples = join(PROJECT, 'examples');
const models = readdirSync(examples, { recursive: true, encoding: 'utf8' }).filter((path) =>
  path.endsWith('.dft'),
);
const code = await VsCode.start({
  files: Object.fromEntries(models.map((path) => [basename(path), readFileSync(join(examples, path))])),
  settings: { 'workbench.activityBar.location': 'hidden', 'breadcrumbs.enabled': false },
  viewport: { width: 1366, height: 768 },
});
const { view } = code;

async function show(name: string) {
  await code.open(name);
  await code.run('Synthesize attack scenarios');
  await view.getByTestId('file').getByText(name).waitFor();
  await view.locator('[data-testid=answer][aria-busy=false]').waitFor();
  await code.editor.getByText('cheapest').waitFor();
}

async function take(name: string, of: Pick<typeof code.page, 'screenshot'> = view.locator('body')) {
  await view.getByTestId('working').waitFor({ state: 'detached' });
  await code.page.mouse.move(0, 0);
  await of.screenshot({ path: join(PROJECT, `docs/images/${name}.png`), animations: 'disabled' });
}

try {
  await code.run('View: Toggle Primary Side Bar Visibility');
  await show('hospital.dft');
  await view.getByLabel('Budget for defenses').fill('10,000');
  await take('editor', code.page);
  await view.getByRole('tab', { name: 'Defenses' }).click();
  await take('defenses');
  await view.getByRole('button', { name: 'Deploy', exact: true }).first().click();
  await view.getByRole('tab', { name: 'Summary' }).click();
  await view.getByTestId('best').getByText('cheapest €13,200').waitFor();
  await view.getByRole('button', { name: 'Show this one in the tree' }).click();
  await take('tree');
  for (const name of ['iot', 'car', 'trip']) {
    await show(`${name}.dft`);
    await take(name);
  }
} finally {
  await code.stop();
}
