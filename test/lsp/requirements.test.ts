import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { temporaryFolders } from '../support/folders';
import { applied, lsp, open } from './editing/check';
import { connect } from './session';

const folderWith = temporaryFolders();
const PATIENTLY = { timeout: 30_000 };

const MODEL = `weight noise; param thief in [0, 9]; rating skill low=0 high=6;
toplevel T; T or a b;
a cost=thief noise=1 skill=high; b cost=7;
attacker thief cost<=20;
require R T cost >= 5 attacker=thief note="SRS 4";
require S a noise <= 1;
require U a skill >= high;`;

describe('editing a requirement', () => {
  it.each([
    ['thief cost<', 'big thief', MODEL.replace(/(?<=attacker.)thief/g, '"big thief"')],
    ['thief note', 'x', MODEL.replace(/(?<=attacker.)thief/g, 'x')],
    ['thief in', 'x', MODEL.replace(/(?<!attacker.)thief/g, 'x')],
    ['noise <=', 'x', MODEL.replaceAll('noise', 'x')],
    ['high=6', 'x', MODEL.replaceAll('high', 'x')],
    ['T cost', 'x', MODEL.replaceAll(/\bT\b/g, 'x')],
    ['R T', 'SR 1', MODEL.replace('R T', '"SR 1" T')],
  ])('renames %s to %s', async (place, newName, after) => {
    const { document, params } = await open(MODEL.replace(place, `<|>${place}`));
    expect(applied(document, await lsp.RenameProvider.rename(document, { ...params, newName }))).toBe(after);
  });

  it.each([
    ['require V ', ['T', 'a', 'b']],
    ['require V T ', expect.arrayContaining(['cost >= ', 'noise <= ', 'skill >= ', 'pfd <= ', 'impossible'])],
    ['require V T skill >= ', ['low', 'high']],
    ['require V T impossible ', ['attacker=', 'waived=']],
    ['require V T cost >= 5 waived="x" ', ['attacker=']],
    ['require V T impossible attacker=', ['thief']],
  ])('completes after %s', async (statement, texts) => {
    const { document, params } = await open(`${MODEL}\n${statement}<|>`);
    const { items } = await lsp.CompletionProvider.getCompletion(document, params);
    expect(items.map(({ textEdit }) => textEdit.newText)).toEqual(texts);
  });

  it.each([
    ['cost >=', 'Every attack on the node'],
    ['attacker=', 'only about the attacks'],
  ])('explains %s', async (place, words) => {
    const { document, params } = await open(MODEL.replace(place, `<|>${place}`));
    expect((await lsp.HoverProvider.getHoverContent(document, params)).contents.value).toContain(words);
  });
});

describe('a verdict in the editor', () => {
  const capabilities = {
    textDocument: {
      publishDiagnostics: { relatedInformation: true, dataSupport: true },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    },
  };
  const warningsIn = ({ diagnostics }, uri) =>
    diagnostics
      .findLast((each) => each.uri === uri)
      ?.diagnostics.filter(({ code }) => code === 'unmet-requirement');

  it('is a hint and a hover, and follows an edit', async () => {
    const file = (await connect()).open(MODEL);
    expect((await file.labels()).slice(-3)).toEqual([
      '5: holds when thief is at least 5',
      '6: holds (highest noise 1)',
      '7: holds (lowest skill high)',
    ]);
    expect(JSON.stringify(await file.at('hover', ' R T'))).toMatch(/R holds when thief is at least 5.*SRS 4/);
    file.edit(MODEL.replace('thief in', 'thief = 6 in'));
    await expect
      .poll(file.labels, PATIENTLY)
      .toContain('5: holds (lowest cost 6); holds while thief is at least 5');
  }, 60_000);

  it('is a warning that leads to the attack, even with hints off, until it holds', async () => {
    const session = await connect({
      capabilities,
      options: { scenarioView: true },
      settings: { inlayHints: 'off' },
    });
    const file = session.open(MODEL);
    await expect.poll(() => warningsIn(session.heard, file.uri), PATIENTLY).toHaveLength(1);
    const [warning] = warningsIn(session.heard, file.uri);
    expect(warning).toMatchObject({
      severity: 2,
      message: expect.stringMatching(/add a `defense`.\n.*add `waived="the reason"`/),
      range: { start: { line: 4, character: 8 } },
      relatedInformation: [{ location: { uri: file.uri, range: { start: { line: 2, character: 0 } } } }],
    });
    const context = { diagnostics: [warning] };
    expect(await file.at('codeAction', ' R T', { range: warning.range, context })).toMatchObject([
      {
        command: {
          command: '_aftermath.showAttack',
          arguments: [file.uri, null, expect.stringContaining('"a"')],
        },
      },
      { edit: { changes: { [file.uri]: [{ newText: ' waived=""' }] } } },
    ]);
    file.edit(MODEL.replace('"SRS 4"', '"SRS 4" waived="soon"'));
    await expect.poll(() => warningsIn(session.heard, file.uri), PATIENTLY).toMatchObject([{ severity: 3 }]);
    file.edit(MODEL.replace('[0, 9]', '[5, 9]'));
    await expect.poll(() => warningsIn(session.heard, file.uri), PATIENTLY).toEqual([]);
  }, 60_000);

  it("shows a template's at the `use`", async () => {
    const folder = folderWith({ 'unit.dft': 'param c; toplevel t; t cost=c; require R t cost >= 100;' });
    const session = await connect({ capabilities, folder });
    const text = 'toplevel T; T or A B;\nA use "unit.dft" c=500;\nB use "unit.dft" c=50;';
    const { uri } = session.open(text, pathToFileURL(join(folder, 'car.dft')).href);
    await expect
      .poll(() => warningsIn(session.heard, uri), PATIENTLY)
      .toMatchObject([{ range: { start: { line: 2 } }, message: expect.stringContaining('B/R fails.') }]);
  }, 60_000);
});
