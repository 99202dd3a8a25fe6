import { expect, test } from 'vitest';
import { answerOf, linesOf, sharedVsCode, synthesize, textOf, turnTo } from './support';

const code = await sharedVsCode({
  untrusted: true,
  viewport: { width: 1366, height: 768 },
  files: {
    'units.dft': `toplevel "take over";
"take over" or TCU GW;
TCU use "reflash.dft" glitch_cost=15000;
GW use "reflash.dft" glitch_cost=30000;
`,
    'reflash.dft': `include "common.dft";
param glitch_cost;
toplevel reflash;
reflash sand "buy debugger" "glitch boot";
"glitch boot" time=30 cost=glitch_cost;
`,
    'common.dft': '"buy debugger" time=1 cost=800;\n',
  },
});

/** The names that begin the lines that are marked as steps. */
const markedLines = () =>
  code.editor
    .locator('.view-lines .view-line')
    .evaluateAll((lines) =>
      lines
        .filter((line) =>
          [...line.querySelectorAll('span')].some((span) =>
            getComputedStyle(span, '::after').content.includes('step'),
          ),
        )
        .map((line) => line.textContent.split('"')[1].replace(/\s/g, ' ')),
    );

test("the view's choices follow a rename in a template, and its undo", async () => {
  await synthesize(code, 'units.dft');
  await turnTo(code, 'Scenarios');
  await code.view.getByLabel('Avoiding a step').fill('TCU/glitch');
  await code.view.getByLabel('Avoiding a step').press('Enter');
  const [chip, list] = [code.view.locator('main .chip'), code.view.getByTestId('scenario')];
  await textOf(chip).toContain('TCU/glitch boot');
  await code.open('reflash.dft');
  await code.goTo(5, 3);
  await code.page.keyboard.press('F2');
  await code.page.locator('.rename-input:focus').fill('zap');
  await code.page.keyboard.press('Enter');
  await textOf(chip).toContain('TCU/zap');
  await textOf(list).toContain('GW/zap');
  expect(await list.count()).toBe(1);
  await code.page.keyboard.press('Control+z');
  await textOf(chip).toContain('TCU/glitch boot');
  await code.view.getByRole('button', { name: 'Remove: avoiding' }).click();
});

test("the view leads to a template's line, and follows an edit there that is not saved", async () => {
  await synthesize(code, 'units.dft');
  await answerOf(code).toContain('cheapest 15,800');
  await linesOf(code).toMatch(/GW use .*cost 30,800/);
  await code.screenshot('several-files');

  await turnTo(code, 'Scenarios');
  await code.view.getByTestId('scenario').first().locator('.rank').click();
  await code.view.getByRole('button', { name: 'Show it in the tree' }).click();
  await code.view
    .getByRole('treeitem', { name: /^TCU\/glitch boot/ })
    .locator('text')
    .first()
    .click();
  await code.editor.and(code.page.locator('[data-uri$="/reflash.dft"]')).waitFor();
  await expect.poll(() => code.editor.locator('.active-line-number').innerText()).toBe('5');
  await expect.poll(markedLines).toEqual(['glitch boot']);
  await textOf(code.view.getByTestId('picked')).toContain('Line 5 of reflash.dft');
  await code.screenshot('several-files-template');

  await code.goTo(5, 28);
  await code.page.keyboard.insertText('100+');
  await answerOf(code).toContain('cheapest 15,900');
  await textOf(code.view.getByTestId('file')).toBe('units.dft');

  await code.page.keyboard.insertText('oops+');
  await textOf(code.view.getByTestId('errors')).toContain('Line 5 of reflash.dft');
  await code.screenshot('several-files-error');
});
