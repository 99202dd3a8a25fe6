import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { endlessModel } from '../lsp/endless';
import {
  answerOf,
  clearNotices,
  closeTab,
  closeView,
  expectNotice,
  IOT,
  IOT_ANSWER,
  linesOf,
  openNotices,
  openWhatIf,
  saveExport,
  sharedVsCode,
  SYNTHESIZE,
  synthesize,
  textOf,
} from './support';

const leaf = (label) => `<node refinement="disjunctive"><label>${label}</label></node>`;
const withValue = (value) =>
  `<opsa-mef><define-gate name="top"><event name="pump"/></define-gate><define-basic-event name="pump">${value}</define-basic-event></opsa-mef>`;
const code = await sharedVsCode({
  untrusted: true,
  settings: { 'aftermath.timeLimit': 3600 },
  files: {
    'iot.dft': IOT,
    'hospital.dft': readFileSync('test/fixtures/bare/hospital.dft'),
    'broken.dft': 'toplevel T;\nT or Missing;\n',
    'house.xml': `<adtree><node refinement="disjunctive"><label>enter</label>${leaf('door')}${leaf('window')}${leaf('roof')}</node></adtree>`,
    'kept.imiprop': 'mine',
    'tops.xml': readFileSync('test/fixtures/field/two-tops.xml', 'utf8'),
    'endless.dft': endlessModel(),
    'cut.xml': '<adtree><node>',
    'deviate.xml': withValue('<uniform-deviate><float value="0.2"/><float value="0.1"/></uniform-deviate>'),
    'unit.xml': withValue('<float value="0.1" unit="hours"/>'),
    'bins.xml': withValue(
      '<histogram><float value="0"/><bin><float value="0.2"/><float value="3"/></bin></histogram>',
    ),
  },
});
const saved = (name) =>
  expect.poll(() => (existsSync(code.path(name)) ? readFileSync(code.path(name), 'utf8') : ''));

test('with no model open, the command says what to do', async () => {
  await code.run(SYNTHESIZE);
  await expectNotice(code, 'Go to a .dft file first');
});

test('an untrusted workspace has hints, and scenarios from the title button', async () => {
  await textOf(code.page.locator('.statusbar')).toContain('Restricted Mode');
  await code.open('iot.dft');
  await linesOf(code).toContain(IOT_ANSWER);
  await code.page.locator('.editor-actions').getByRole('button', { name: SYNTHESIZE }).click();
  await answerOf(code).toBe(IOT_ANSWER);
  await code.screenshot('untrusted');
});

test('an example opens under its name, and its code lens synthesizes it', async () => {
  await code.run('Aftermath: Open an example');
  await code.pick('Falcon 9');
  await linesOf(code).toContain('4 scenarios');
  await textOf(code.view.getByTestId('file')).toBe('falcon9.dft');
  await closeView(code);
  await code.editor.locator('.codelens-decoration').getByText(SYNTHESIZE).click();
  await textOf(code.view.getByTestId('file')).toBe('falcon9.dft');
  await answerOf(code).toMatch(/^4 scenarios/);
});

test('ADTool XML is imported into a new file', async () => {
  await code.run('Aftermath: Import ADTool or Open-PSA XML');
  await code.choose('house.xml');
  await linesOf(code).toContain('"enter" or "door" "window" "roof";');
  await linesOf(code).toContain('3 scenarios');
  await code.screenshot('import');
});

test('an import with several tops asks which', async () => {
  await code.run('Aftermath: Import ADTool or Open-PSA XML');
  await code.choose('tops.xml');
  const tops = code.page.locator('.quick-input-list');
  await tops.getByText('spare', { exact: true }).waitFor();
  await tops.getByText('TOP', { exact: true }).click();
  await linesOf(code).toContain('toplevel "TOP";');
});

test.each([
  ['cut.xml', /cut.xml was not imported/],
  ['deviate.xml', /deviate.xml was not imported.*needs its low end below/],
  ['unit.xml', /unit.xml was not imported.*has a unit/],
])('the import of %s is refused by its name', async (name, reason) => {
  await code.run('Aftermath: Import ADTool or Open-PSA XML');
  await code.choose(name);
  await expectNotice(code, reason);
});

test('an import says how it reads a histogram', async () => {
  await code.run('Aftermath: Import ADTool or Open-PSA XML');
  await code.choose('bins.xml');
  await expectNotice(code, 'Some of bins.xml changed');
  await linesOf(code).toMatch(/A histogram is read as SCRAM does[^]*"pump" prob=0.1;/);
});

test('the palette exports both files for IMITATOR', async () => {
  await code.open('iot.dft');
  await code.run('Aftermath: Export');
  await code.pick('IMITATOR');
  expect(await saveExport(code, 'out.imi')).toContain('automaton');
  await saved('out.imiprop').toContain('EF');
});

test.each([
  ['Open-PSA', 'out.xml', '<opsa-mef>'],
  ['Plain Galileo', 'iot.plain.dft', 'toplevel "compromise_IoT_device";'],
])('the palette exports %s, and shows its notes', async (format, name, text) => {
  await code.open('iot.dft');
  await code.run('Aftermath: Export');
  await code.pick(format);
  await code.choose(name);
  await saved(name).toContain(text);
  await expectNotice(code, `Exported ${name}. The model has no probabilities`);
});

test('a property that exists is not replaced unasked', async () => {
  await code.open('iot.dft');
  await code.run('Aftermath: Export');
  await code.pick('IMITATOR');
  await code.choose('kept.imi');
  const dialog = code.page.locator('.monaco-dialog-box');
  await textOf(dialog).toContain('kept.imiprop exists');
  await saved('kept.imiprop').toBe('mine');
  await dialog.getByRole('button', { name: 'Replace it' }).click();
  await expectNotice(code, 'Exported kept.imi and kept.imiprop');
  await saved('kept.imiprop').toContain('EF');
});

test("the view exports under the view's budget", async () => {
  await synthesize(code, 'iot.dft');
  await openWhatIf(code);
  await code.view.getByLabel('cost at most').fill('200');
  await answerOf(code).toMatch(/^1 scenario/);
  await code.view.getByRole('button', { name: 'Export…' }).click();
  await code.pick('CSV');
  await code.choose('cheap.csv');
  await saved('cheap.csv').toContain('spoof_MAC_address');
  await saved('cheap.csv').not.toContain('break_WPA_keys');
  await code.editor.click();
  const notice = (await openNotices(code)).filter({ hasText: 'Exported cheap.csv' });
  await notice.getByRole('button', { name: 'Open' }).click();
  await linesOf(code).toContain('cost,');
});

test('the palette exports with the budget of the open view, and with none once it is closed', async () => {
  const exportReport = async (name) => {
    await code.open('hospital.dft');
    await code.run('Aftermath: Export');
    await code.pick('HTML report');
    await saveExport(code, name);
    await closeTab(code, name);
  };
  await synthesize(code, 'hospital.dft');
  await code.view.getByLabel('Budget for defenses').fill('5,000');
  await textOf(code.view.getByTestId('recommendation')).toContain('Buy nothing');
  await exportReport('open.html');
  await saved('open.html').toMatch(/Buy nothing.*budget for defenses is 5,000/s);
  await saved('open.html').not.toContain('Buy Immutable backups');
  await closeView(code);
  await exportReport('closed.html');
  await saved('closed.html').toMatch(/Buy Immutable backups for 8,000.*No budget is given/s);
});

test('a file with errors is not exported', async () => {
  const before = readdirSync(code.path('.'));
  await code.open('broken.dft');
  await code.run('Aftermath: Export');
  await expectNotice(code, /has errors.*line 2/);
  expect(readdirSync(code.path('.'))).toEqual(before);
});

/** Starts an export that never ends, and gives its progress. */
async function exportEndlessly() {
  await code.open('endless.dft');
  await code.run('Aftermath: Export');
  await code.pick('CSV');
  const progress = (await openNotices(code)).filter({ hasText: 'Exporting' });
  await progress.waitFor();
  return progress;
}

test('a long export shows its progress, with a button to cancel it', async () => {
  const progress = await exportEndlessly();
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await progress.waitFor({ state: 'detached' });
});

test('closing a file ends its export and the run of its view, and reports no failure', async () => {
  const status = code.page.locator('.statusbar');
  await synthesize(code, 'endless.dft');
  await textOf(status).toContain('Synthesizing attack scenarios');
  await exportEndlessly();
  await closeTab(code, /^endless.dft/);
  await textOf(status).not.toContain('Synthesizing attack scenarios');
  await code.open('broken.dft');
  await code.run('Aftermath: Export');
  // With this notice, any of the first export has come too.
  await textOf((await openNotices(code)).locator('.notification-list-item-message')).toMatch(
    /^.*has errors.*$/,
  );
  await clearNotices(code);
});
