import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { endlessModel } from '../lsp/endless';
import {
  answerOf,
  closeView,
  expectNotice,
  linesOf,
  openWhatIf,
  quickFix,
  sharedVsCode,
  suggest,
  synthesize,
  textOf,
  turnTo,
} from './support';

const HOSPITAL = readFileSync('test/fixtures/bare/hospital.dft', 'utf8');
const THEFT = `param fee in [0, 90];
defense Vetting price=3 blocks "bribe";
toplevel "steal";
"steal" and "enter" "grab";
"enter" or "bribe" "drill";
"bribe" cost=10+fee;
"drill" cost=50;
"grab" cost=5;
"cut fence" cost=1;
`;
const code = await sharedVsCode({
  settings: { 'aftermath.timeLimit': 3600, 'workbench.editor.enablePreview': false },
  viewport: { width: 1366, height: 768 },
  files: {
    'complete.dft': THEFT,
    'rename.dft': THEFT,
    'hospital.dft': HOSPITAL,
    'offers.dft': THEFT,
    'merge.dft': 'toplevel T;\nT or door later;\ndoor cost=1;\n',
    'typos.dft': `toplevel T; T or A B C;\n'A' time=1;\nB time=1cost=5;\nC cost=1 000;\ndefense D price=1 block A;\n`,
    'times.dft': 'param 0 <= p <= 5;\ntoplevel T; T and A B;\nA time=1h30;\nB cost=2+p;\n',
    'numbers.dft': 'toplevel T; T or A B;\nA   time=1h30;\nB cost=10k;\n',
    ...Object.fromEntries([1, 2, 3].map((n) => [`slow${n}.dft`, endlessModel()])),
    'quick.dft': THEFT,
  },
});
const { page, view } = code;

async function complete(typed, label) {
  const list = await suggest(code, typed);
  await list.locator('.monaco-list-row.focused').filter({ hasText: label }).waitFor();
  await page.keyboard.press('Enter');
  await list.waitFor({ state: 'hidden' });
}

async function rename(line, column, name) {
  await code.goTo(line, column);
  await page.keyboard.press('F2');
  await page.locator('.rename-input:focus').fill(name);
  await page.keyboard.press('Enter');
  await linesOf(code).toContain(name);
}

test('completion inserts in front of the next input and the next attribute', async () => {
  await code.open('complete.dft');
  await linesOf(code).toContain('2 scenarios');
  await code.goTo(5, 20);
  await complete('"cu', 'cut fence');
  await linesOf(code).toContain('"enter" or "bribe" "cut fence" "drill";');
  await code.goTo(7, 9);
  await complete('dam', 'damage');
  await page.keyboard.type('7');
  await linesOf(code).toContain('"drill" damage=7 cost=50;');
});

test('snippets are offered only where a statement starts, and `c` after a name means `cost`', async () => {
  await code.open('offers.dft');
  await linesOf(code).toContain('2 scenarios');
  await code.goTo(10, 1);
  await complete('leaf', 'leaf');
  await page.keyboard.type('ladder');
  await linesOf(code).toContain('"ladder" time=1 cost=10;');
  await code.insert(1, 'rope ;\nclimb or ;\n');
  await code.goTo(1, 6);
  await textOf((await suggest(code, 'c')).locator('.focused .label-name')).toBe('cost');
  await code.goTo(2, 10);
  const list = await suggest(code, '"l');
  await textOf(list).toContain('ladder');
  await textOf(list).not.toContain('leafrange');
  await page.keyboard.press('Escape');
});

test('a rename to a name that is used but not defined is refused', async () => {
  await code.open('merge.dft');
  await code.editor.locator('.squiggly-error').first().waitFor({ state: 'attached' });
  await code.goTo(3, 2);
  await page.keyboard.press('F2');
  await page.locator('.rename-input:focus').fill('later');
  await page.keyboard.press('Enter');
  await expectNotice(code, 'the two would become one');
  await linesOf(code).toContain('T or door later;');
});

test('the first fix for a common typo keeps what was meant', async () => {
  await code.open('typos.dft');
  for (const [line, column, title, mended] of [
    [5, 20, 'Use `blocks`', 'price=1 blocks A;'],
    [4, 9, 'Write `1000`', 'C cost=1000;'],
    [3, 9, 'Add a space', 'B time=1 cost=5;'],
    [1, 18, 'Use double quotes', '"A" time=1;'],
  ] as const) {
    await code.goTo(line, column);
    expect((await quickFix(code, title))[0]).toContain(title);
    await linesOf(code).toContain(mended);
  }
  await linesOf(code).toContain('3 scenarios');
});

test('no fix loses the 30 of `1h30`, and bounds around a parameter become its range', async () => {
  await code.open('times.dft');
  await code.goTo(1, 8);
  await quickFix(code, 'Write `p in [0, 5]`');
  await linesOf(code).toContain('param p in [0, 5];');
  await code.goTo(3, 12);
  await code.retry(async (patience) => {
    await page.keyboard.press('Control+.');
    await code.editor.getByText('No code actions available').waitFor(patience);
  });
  await page.keyboard.insertText('min');
  expect(await quickFix(code, 'Write `1h+30min`')).toHaveLength(1);
  await linesOf(code).toContain('1 scenario: cheapest 2, fastest 1.5');
});

test('a misread number has one error, and Format says why it does nothing', async () => {
  await code.open('numbers.dft');
  await code.run('Problems: Focus on Problems View');
  const problems = page.locator('.markers-panel .marker-message');
  await page
    .locator('.markers-panel')
    .getByText(/1h30.*each part has its unit/)
    .waitFor();
  expect(await problems.filter({ hasText: '10k' }).count()).toBe(1);
  await code.run('View: Toggle Panel Visibility');
  await code.insert(3, 'C cost=?;');
  await code.run('Format Document');
  await expectNotice(code, 'nothing was formatted');
});

test('choices follow a rename and its undo, also while the view is closed', async () => {
  await synthesize(code, 'rename.dft');
  await code.goTo(5, 2);
  await code.run('Synthesize from here');
  await textOf(view.getByTestId('goal')).toContain('The goal is enter');
  await openWhatIf(code);
  await view.getByLabel('Value of fee').fill('20');
  await answerOf(code).toMatch(/cheapest 30$/);
  await rename(1, 8, 'tariff');
  await expect.poll(() => view.getByLabel('Value of tariff').inputValue()).toBe('20');
  await rename(5, 2, 'get in');
  await textOf(view.getByTestId('goal')).toContain('The goal is get in');
  await answerOf(code).toMatch(/cheapest 30$/);
  await page.keyboard.press('Control+z');
  await textOf(view.getByTestId('goal')).toContain('The goal is enter');

  await openWhatIf(code);
  await view.getByRole('switch', { name: 'Vetting' }).check();
  await answerOf(code).toMatch(/cheapest 50$/);
  await closeView(code);
  await rename(2, 10, 'Screening');
  await synthesize(code, 'rename.dft');
  await expect.poll(() => view.getByRole('switch', { name: 'Screening' }).isChecked()).toBe(true);
  await answerOf(code).toMatch(/cheapest 55$/);
});

test('leaving the field of a step filters by no guess', async () => {
  await synthesize(code, 'hospital.dft');
  await turnTo(code, 'Scenarios');
  await view.getByLabel('Avoiding a step').pressSequentially('d');
  await page.keyboard.press('Tab');
  await expect.poll(() => view.getByLabel('Avoiding a step').inputValue()).toBe('');
  await view.getByLabel('Using a step').fill('mri');
  await view.getByLabel('Using a step').press('Enter');
  await textOf(view.locator('.chip')).toBe('using Compromise MRI vendor ×');
});

test('a defense and a goal that are gone get a notice', async () => {
  const lineOf = (start) => HOSPITAL.split('\n').findIndex((line) => line.startsWith(start)) + 1;
  await synthesize(code, 'hospital.dft');
  await openWhatIf(code);
  await view.getByRole('switch', { name: 'Block Office macros' }).check();
  await code.goTo(lineOf('defense "Block Office macros"'), 10);
  await page.keyboard.insertText('Do ');
  await textOf(view.getByTestId('orphans')).toContain('no account of deploying "Block Office macros"');
  await answerOf(code).toMatch(/^45 scenarios/);
  await code.screenshot('choice-gone');
  await view.getByRole('button', { name: 'Forget it' }).click();
  await view.getByTestId('orphans').waitFor({ state: 'detached' });

  await code.insert(1, 'extra cost=7;');
  await code.run('Synthesize from here');
  await answerOf(code).toMatch(/cheapest 7/);
  await code.insert(1, 'an_');
  await textOf(view.getByTestId('noGoal')).toContain('no longer has this goal');
  await code.screenshot('goal-gone');
  await view.getByRole('button', { name: 'Back to the top' }).click();
  await answerOf(code).toMatch(/^45 scenarios/);
});

test('three files that never finish do not hold up the hints of a fourth', async () => {
  await closeView(code);
  for (const name of ['slow1.dft', 'slow2.dft', 'slow3.dft']) {
    await code.open(name);
    await linesOf(code).toContain('analysing');
  }
  await code.open('quick.dft');
  await linesOf(code).toContain('2 scenarios');
});
