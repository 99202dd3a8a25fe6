import { expect, test } from 'vitest';
import { linesOf, sharedVsCode, textOf } from './support';

const code = await sharedVsCode({ files: { 'new.dft': '' } });
const { keyboard } = code.page;

/** Asks again until the fix is on offer, as the server may not have the text yet. */
async function fix(title: string) {
  const item = code.page.locator('.action-widget .monaco-list-row').filter({ hasText: title });
  await expect
    .poll(
      async () => {
        if (await item.isVisible()) return true;
        await keyboard.press('Escape');
        await keyboard.press('Control+.');
        return false;
      },
      { interval: 1000 },
    )
    .toBe(true);
  // The menu ignores the pointer until it has moved.
  await item.hover({ force: true });
  await item.click();
}

test('a model that is typed with mistakes is mended, completed, renamed and formatted', async () => {
  await code.open('new.dft');
  await code.editor.click();
  await keyboard.type('goal AND(door, safe);');
  await keyboard.press('ArrowLeft');
  await fix('Remove the brackets');
  await linesOf(code).toContain('goal AND door safe;');
  await fix('Create all 2 missing leaves');
  await linesOf(code).toContain('door;\nsafe;');
  await keyboard.press('Control+Home');
  await fix('Make "goal" the top');
  await linesOf(code).toContain('1 scenario: cheapest 0');

  await keyboard.press('Control+End');
  await keyboard.press('ArrowLeft');
  await keyboard.type('   cos');
  await keyboard.press('Control+Space');
  await textOf(code.page.locator('.suggest-widget .monaco-list-row.focused')).toContain('cost');
  await keyboard.press('Enter');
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
  await keyboard.type('\nother or "cr', { delay: 300 });
  await textOf(code.page.locator('.suggest-widget.visible')).toContain('crack safe');
});
