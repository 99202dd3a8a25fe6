// The view's pictures and controls say what is so, in a laptop's window.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  answerOf,
  closeTab,
  expectInSight,
  inSight,
  openWhatIf,
  saveExport,
  sharedVsCode,
  synthesize,
  textOf,
  turnTo,
} from './support';

const [HOSPITAL, PUMPS, SIZED] = ['bare/hospital', 'bare/pumping-station', 'field/unreachable-point'].map(
  (name) => readFileSync(`test/fixtures/${name}.dft`, 'utf8'),
);
const code = await sharedVsCode({
  viewport: { width: 1366, height: 768 },
  files: {
    ...Object.fromEntries(['sight', 'bounds', 'exports'].map((name) => [`${name}.dft`, HOSPITAL])),
    'pumps.dft': PUMPS,
    'sized.dft': SIZED,
    'wear.dft': `param wear in [1e-5, 1e-3]; mission 1000;
toplevel T; T or F power; F and a b; a lambda=wear; b lambda=2*wear; power lambda=1e-5;`,
    'single.dft': 'toplevel T; T or a b; a cost=1 time=1; b cost=2 time=2;',
  },
});
const { view } = code;
const button = (name) => view.getByRole('button', { name, exact: true }).first();
const card = view.getByTestId('selected');

async function narrow(label, step) {
  await view.getByLabel(label).fill(step);
  await view.getByLabel(label).press('Enter');
}

/** Exports the open view, and gives the file's text. */
async function exported(format, name) {
  await button('Export…').click();
  await code.pick(format);
  const text = await saveExport(code, name);
  if (format === 'HTML report') await closeTab(code, name);
  return text;
}

test('a jump over time is drawn upright, and the mean time has no padding zero', async () => {
  await synthesize(code, 'pumps.dft');
  await turnTo(code, 'Probability');
  await textOf(view.getByTestId('meanTime')).toContain('26,734.5');
  const dots = await view
    .getByTestId('curve')
    .locator('circle')
    .evaluateAll((all) =>
      all.map((dot) => ({
        x: Number(dot.getAttribute('cx')),
        chance: Number(dot.textContent.split(': ')[1]),
      })),
    );
  expect(dots.find(({ chance }) => chance > 0.49).x - dots[0].x).toBeLessThan(1);
  await code.screenshot('over-time');
});

test('a point of cost against probability selects its attempt, which the tree lights', async () => {
  await turnTo(code, 'Trade-offs');
  await view.getByTestId('attempts').locator('circle').filter({ hasText: 'cost 700:' }).click();
  await textOf(card).toMatch(/The selected attempt[^]*cut cable[^]*drain fuel/);
  await code.screenshot('attempt');
  await button('Show it in the tree').click();
  await expect.poll(() => view.locator('[data-lit=step]').count()).toBe(2);
  await code.screenshot('attempt-tree');
});

test('of two points of one scenario the clicked one is ringed, and a single point has its card too', async () => {
  await synthesize(code, 'sized.dft');
  await turnTo(code, 'Trade-offs');
  await view.getByLabel('Vertical axis').selectOption('damage');
  const front = view.locator('[data-testid=front][aria-busy=false]');
  for (const [title, values] of [
    ['cost 100,', 'size = 10.'],
    ['cost 10,', 'size = 1.'],
  ]) {
    const point = front.locator('g[cursor=pointer]').filter({ hasText: title }).last();
    await point.click();
    await textOf(card).toContain(values);
    await expect
      .poll(() => front.locator('circle[r="9"]').getAttribute('transform'))
      .toBe(await point.getAttribute('transform'));
  }
  await code.screenshot('shared-point');
  await synthesize(code, 'single.dft');
  await turnTo(code, 'Trade-offs');
  await button('Select').click();
  await textOf(card).toContain('cost 1');
});

test('a selected scenario is in sight, with its timeline and in the tree, and a sentence says why it goes', async () => {
  await synthesize(code, 'sight.dft');
  await turnTo(code, 'Scenarios');
  await button('Scenario 1').click();
  const timeline = view.locator('.lit svg').first();
  await expectInSight(timeline);
  await code.screenshot('selection-timeline');
  await button('Show it in the tree').click();
  await expect.poll(async () => [...new Set(await inSight(view.locator('[data-lit]')))]).toEqual([true]);
  await turnTo(code, 'Scenarios');
  await narrow('Avoiding a step', 'Recruit insider');
  await textOf(view.getByTestId('unseen')).toContain('is not listed, as it uses Recruit insider.');
  await turnTo(code, 'Tree');
  await openWhatIf(code);
  await view.getByRole('switch', { name: 'Immutable backups' }).check();
  await textOf(view.getByTestId('unseen')).toContain('is not possible with Immutable backups deployed.');
  await code.screenshot('selection-gone');
});

test('a slider takes its lowest value, "Other bounds" takes `cost`, and a bound is blamed before a filter', async () => {
  await synthesize(code, 'bounds.dft');
  await turnTo(code, 'Scenarios');
  await openWhatIf(code);
  await view.getByRole('slider', { name: 'crack_hours' }).press('Home');
  await expect.poll(() => view.getByLabel('Value of crack_hours').inputValue()).toBe('1');
  await view.getByRole('slider', { name: 'insider_price' }).click({ position: { x: 4, y: 4 } });
  await expect.poll(() => view.getByLabel('Value of insider_price').inputValue()).toBe('0');
  await view.getByLabel('Other bounds').fill('cost <= 10000');
  await answerOf(code).toMatch(/^1 scenario/);
  await narrow('Using a step', 'Recruit insider');
  await view.getByLabel('Other bounds').fill('cost <= 5');
  await textOf(view.getByTestId('scenarios').locator('.lead')).toContain(
    'No attack is possible within these bounds',
  );
});

test('`10k` in a field gets its error once', async () => {
  await synthesize(code, 'single.dft');
  await openWhatIf(code);
  await view.getByLabel('cost at most').fill('10k');
  await answerOf(code).toBe('No answer');
  await view.getByTestId('working').waitFor({ state: 'detached' });
  const text = await view.locator('body').innerText();
  expect(text.match(/The budget for cost: /g)).toHaveLength(1);
});

test('a CSV and a report record the choices of the view, and the report names no control', async () => {
  await synthesize(code, 'exports.dft');
  await turnTo(code, 'Trade-offs');
  await view.getByLabel('Vertical axis').selectOption('damage');
  const fronts = (await exported('HTML report', 'axes.html')).match(/Pareto front of \w+ and \w+/g);
  expect(fronts).toEqual(['Pareto front of cost and damage']);
  await openWhatIf(code);
  await view.getByLabel('Value of insider_price').fill('500');
  await view.getByLabel('Value of crack_hours').fill('20');
  await view.getByLabel('cost at most').fill('14000');
  await view.getByRole('switch', { name: 'Immutable backups' }).check();
  await answerOf(code).toContain('cheapest 13,');
  expect(await exported('CSV', 'chosen.csv')).toMatch(/^(?=[^]*Immutable backups)(?=[^]*14,?000)/);
  const report = await exported('HTML report', 'chosen.html');
  expect(report).toMatch(/^(?=[^]*Deployed: Immutable backups)(?=[^]*Thresholds)/);
  expect(report).not.toMatch(/No defense is deployed|What if/);
});

test('a report with a rate left open speaks to a reader, and with a value the exports have what the view shows', async () => {
  await synthesize(code, 'wear.dft');
  const open = await exported('HTML report', 'open.html');
  expect(open).toMatch(/depends on the parameter (<\w+>)*wear/);
  expect(open).not.toMatch(/What if|<\/h([2-4])>\s*(<\/section>|<h\1)/);

  await openWhatIf(code);
  await view.getByLabel('Value of wear').fill('1e-4');
  await turnTo(code, 'Probability');
  await view.getByLabel('Limit on the probability').fill('0.1');
  await textOf(view.getByTestId('sweep')).toContain('exceeds 0.1 for wear from');
  // 1/(1e-4 + 1e-5) + 1/(2e-4 + 1e-5) - 1/(3e-4 + 1e-5)
  await textOf(view.getByTestId('meanTime')).toContain('10,627');
  const report = (await exported('HTML report', 'worn.html')).replace(/<[^>]*>/g, '');
  expect(report).toContain('Mean time: 10,627 (exact)');
  expect(report).toContain('exceeds 0.1 for wear from');
  // `power` fails with 1 - exp(-0.01).
  expect(await exported('CSV', 'worn.csv')).toMatch(/,probability,[^]*,power,.*,0\.00995/);
});
