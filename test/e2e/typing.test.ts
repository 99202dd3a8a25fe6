import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { linesOf, quickFix, sharedVsCode, suggest, SYNTHESIZE, textOf } from './support';

const code = await sharedVsCode({
  files: { 'new.dft': '', 'hospital.dft': readFileSync('test/fixtures/bare/hospital.dft') },
  viewport: { width: 1440, height: 900 },
});
const { keyboard } = code.page;

test('a model that is typed with mistakes is mended, completed, renamed and formatted', async () => {
  await code.open('new.dft');
  await code.editor.click();
  await keyboard.type('goal AND(door, safe);');
  await keyboard.press('ArrowLeft');
  await quickFix(code, 'Remove the brackets');
  await linesOf(code).toContain('goal AND door safe;');
  await quickFix(code, 'Create all 2 missing leaves');
  await linesOf(code).toContain('door;\nsafe;');
  await keyboard.press('Control+Home');
  await quickFix(code, 'Make "goal" the top');
  await linesOf(code).toContain('1 scenario');

  await keyboard.press('Control+End');
  await keyboard.press('ArrowLeft');
  await keyboard.type('   ');
  const list = await suggest(code, 'cos');
  await textOf(list.locator('.monaco-list-row.focused')).toContain('cost');
  await keyboard.press('Enter');
  await list.waitFor({ state: 'hidden' });
  await keyboard.type('7');
  await linesOf(code).toContain('1 scenario: cheapest 7');

  await keyboard.press('Home');
  await keyboard.press('F2');
  await code.page.locator('input.rename-input:focus').fill('crack safe');
  await keyboard.press('Enter');
  await linesOf(code).toContain('goal AND door "crack safe";');
  await code.run('Format Document');
  await linesOf(code).toContain('\n"crack safe" cost=7;');
});

test('completion opens by itself inside a quoted name', async () => {
  await keyboard.press('Control+End');
  await keyboard.insertText('\nother or ');
  await textOf(await suggest(code, '"cr')).toContain('crack safe');
});

/** From now on, notes in each frame how far down the window the cursor is. Gives a reader of all the heights seen. */
async function watchCursor() {
  const seen = await code.editor.first().evaluateHandle((editor) => {
    const tops = new Set<number>();
    const note = () => {
      tops.add(editor.querySelector('.cursors-layer .cursor').getBoundingClientRect().top);
      requestAnimationFrame(note);
    };
    note();
    return tops;
  });
  return () => seen.evaluate((tops) => [...tops]);
}

test('in half of a laptop window, typing never moves the line being typed', async () => {
  // A hint may run over two rows.
  const text = () => expect.poll(async () => (await code.lines()).join(''));
  await code.open('hospital.dft');
  await code.run('View: Toggle Primary Side Bar Visibility');
  await code.run('View: Two Columns Editor Layout');
  await code.run('View: Focus First Editor Group');
  await code.run('View: Toggle Word Wrap');
  await text().toContain('45 scenarios: cheapest 10,000');
  await code.editor.locator('.codelens-decoration').getByText(SYNTHESIZE).waitFor();
  await text().not.toContain('analysing');
  await expect.poll(async () => (await code.editor.first().boundingBox()).width).toBeLessThanOrEqual(720);
  // Twenty lines take many more rows, so the hints do wrap.
  await expect
    .poll(async () => (await code.lines()).findIndex((line) => line.includes('2of3')))
    .toBeGreaterThan(30);
  // The empty line 20, with all the hints above it in sight.
  await code.editor.locator('.view-line').getByText('2of3').click();
  await keyboard.press('ArrowUp');
  // The cursor is drawn in a later frame.
  await textOf(code.editor.locator('.active-line-number')).toBe('20');
  const heights = await watchCursor();

  // An unfinished statement is a syntax error, and every hint turns old.
  await keyboard.type('defense D blocks Escalate', { delay: 100 });
  await text().toContain('old: 45 scenarios: cheapest 10,000');
  await text().toContain('old: cost 350, time 7');
  await code.screenshot('typing-old');
  await keyboard.type(';');
  await text().not.toContain('old:');

  // Fresh hints arrive with longer figures above the cursor, and turn old in their turn.
  await keyboard.press('Shift+Home');
  await keyboard.type('F fdep Z "Rent ransomware kit"; Z cost=0.25;', { delay: 100 });
  await text().toContain('90 scenarios: cheapest 5,000.25');
  await text().not.toContain('analysing');
  await code.screenshot('typing-fresh');
  await keyboard.type(' Y');
  await text().toContain('old: 90 scenarios');
  await keyboard.press('Backspace');
  await text().not.toContain('old:');
  expect(await heights()).toHaveLength(1);
});
