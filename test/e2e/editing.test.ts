import { expect, test } from 'vitest';
import { expectPictureToFit, IOT, IOT_ANSWER, linesOf, sharedVsCode, textOf } from './support';

const ODD_NAME = 'a](command:workbench.action.closeWindow) 100%25 <b>';
const code = await sharedVsCode({
  files: {
    'iot.dft': IOT,
    'typo.dft': IOT,
    'odd.dft': `toplevel "${ODD_NAME}";\n"${ODD_NAME}" or A B;\nA time=1;\nB time=2;\n`,
    'utf16.dft': Buffer.from(`\ufeff${IOT.replaceAll('\n', '\r\n')}`, 'utf16le'),
  },
});

test('the top and the gates have hints', async () => {
  await code.open('iot.dft');
  await linesOf(code).toContain(IOT_ANSWER);
  await linesOf(code).toMatch(/"break_WPA_keys";\W*cost 82, time 5/);
  await textOf(code.editor.locator('.codelens-decoration')).toContain('Synthesize attack scenarios');
  await code.screenshot('hints');
});

test('a file in UTF-16 with CRLF has the same answer', async () => {
  await code.open('utf16.dft');
  await linesOf(code).toContain(IOT_ANSWER);
});

test('a mistake gets a diagnostic, and the hints say that they are out of date', async () => {
  await code.open('typo.dft');
  await linesOf(code).toContain(IOT_ANSWER);
  await code.insert(12, '"extra" or "find_WLAM";');
  await code.editor.locator('.squiggly-error').first().waitFor({ state: 'attached' });
  await linesOf(code).toContain(`old: ${IOT_ANSWER}`);
  await code.run('Problems: Focus on Problems View');
  await textOf(code.page.locator('.markers-panel .marker-message')).toContain('find_WLAM');
  await code.screenshot('diagnostic');
  await code.run('View: Toggle Panel Visibility');
});

test.each(['dark', 'light'])('a hover has a picture that fits it, in a %s theme', async (theme) => {
  if (theme === 'light') await code.run('Preferences: Toggle between Light/Dark Themes');
  await code.page.locator(`.monaco-workbench.${theme === 'light' ? 'vs' : 'vs-dark'}`).waitFor();
  await code.open('iot.dft');
  await linesOf(code).toContain(IOT_ANSWER);
  for (const name of ['break_WPA_keys', 'access_home_network', 'compromise_IoT_device', 'sand'])
    await expectPictureToFit(code, name, `hover-${name}-${theme}`);
});

test("a hover's link opens the automaton in the view, whatever its name", async () => {
  await code.open('odd.dft');
  await linesOf(code).toContain('2 scenarios');
  await code.hoverPicture('closeWindow', async (hover, patience) => {
    expect(await hover.locator('a').allInnerTexts()).toEqual(['Show at full size']);
    await hover.locator('a').click(patience);
  });
  const dialog = code.view.getByTestId('automaton');
  await dialog.locator('[data-role=success]').first().waitFor();
  await textOf(dialog.locator('option:checked')).toBe(ODD_NAME);
  await code.screenshot('automaton');
});
