import { expect, test } from 'vitest';
import { endlessModel } from '../lsp/endless';
import {
  answerOf,
  closeView,
  FALCON,
  IOT,
  IOT_ANSWER,
  linesOf,
  openWhatIf,
  sharedVsCode,
  SYNTHESIZE,
  synthesize as show,
  textOf,
  turnTo,
} from './support';

const code = await sharedVsCode({
  settings: { 'aftermath.timeLimit': 3600 },
  files: {
    ...Object.fromEntries(
      ['iot', 'select', 'slide', 'edit', 'switch', 'reload', 'hints'].map((name) => [`${name}.dft`, IOT]),
    ),
    'defend.dft': `${IOT}defense "locked ports" price=40 blocks "access_LAN";\n`,
    'keep.dft': `${IOT}defense "no WLAN" blocks "access_WLAN";\n`,
    'falcon9.dft': FALCON,
    'goal.dft': IOT,
    'endless.dft': endlessModel(),
    'notes.txt': 'No model.',
  },
});
const scenarios = code.view.getByTestId('scenario');

const synthesize = (name) => show(code, name);

/** The names that begin the lines that are marked as steps. */
async function markedSteps() {
  const marked = await code.editor
    .locator('.view-lines .view-line')
    .evaluateAll((lines) =>
      lines
        .filter((line) =>
          [...line.querySelectorAll('span')].some((span) =>
            getComputedStyle(span, '::after').content.includes('step'),
          ),
        )
        .map((line) => line.textContent.split('"')[1]),
    );
  return marked.sort();
}

const WLAN_STEPS = [
  'break_WPA_keys',
  'exploit_software_vulnerability',
  'find_WLAN',
  'get_credentials',
  'run_malicious_script',
];

test('the palette command shows both scenarios of the IoT example', async () => {
  await synthesize('iot.dft');
  await answerOf(code).toBe(IOT_ANSWER);
  await turnTo(code, 'Scenarios');
  const [lan, wlan, ...others] = await scenarios.allInnerTexts();
  for (const text of ['180 + CostFindLAN_AP', '11.5', 'find_LAN_access_port', 'spoof_MAC_address']) {
    expect(lan).toContain(text);
  }
  for (const text of ['232', '11.5', 'find_WLAN', 'break_WPA_keys']) expect(wlan).toContain(text);
  expect(others).toEqual([]);
  await code.screenshot('scenarios');
});

test('the view has its own style, and runs no script but its own', async () => {
  await synthesize('iot.dft');
  const page = await code.view.locator('body').evaluate((body) => {
    body.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
    return { title: document.title, styled: document.querySelector('link').sheet !== null };
  });
  expect(page).toEqual({ title: 'Attack scenarios', styled: true });
});

test('selecting a scenario marks its steps in the editor, and clicking a node reveals its line', async () => {
  await synthesize('select.dft');
  await turnTo(code, 'Scenarios');
  await scenarios.nth(1).locator('.rank').click();
  await expect.poll(markedSteps).toEqual(WLAN_STEPS);
  await textOf(code.view.getByTestId('selection')).toContain('break_WPA_keys');
  await code.screenshot('selected');
  await code.view.getByRole('button', { name: 'Show it in the tree' }).click();
  await code.view
    .getByRole('treeitem', { name: /^access_home_network/ })
    .locator('text')
    .first()
    .click();
  await expect.poll(() => code.editor.locator('.active-line-number').innerText()).toBe('8');
  await closeView(code);
  await expect.poll(markedSteps).toEqual([]);
});

test('moving a slider past the threshold changes the cheapest attack', async () => {
  await synthesize('slide.dft');
  await openWhatIf(code);
  await answerOf(code).toBe(IOT_ANSWER);
  // The slider's ends are final once the thresholds are known.
  await turnTo(code, 'Trade-offs');
  await textOf(code.view.getByTestId('thresholds')).toContain('52');
  await code.view.getByRole('slider', { name: 'CostFindLAN_AP' }).press('End');
  await answerOf(code).toBe('2 scenarios: cheapest 232, fastest 11.5');
  await turnTo(code, 'Scenarios');
  await textOf(scenarios.first()).toContain('break_WPA_keys');
  await code.screenshot('slider');
});

test('deploying a defense removes the attack that it blocks', async () => {
  await synthesize('defend.dft');
  await openWhatIf(code);
  await answerOf(code).toBe(IOT_ANSWER);
  await code.view.getByRole('switch', { name: 'locked ports' }).check();
  await answerOf(code).toBe('1 scenario: cheapest 232, fastest 11.5');
  await code.screenshot('defense');
});

test('the hints follow "What if" and say so, until Reset and until the view is closed', async () => {
  const setValue = async () => {
    await code.view.getByLabel('Value of CostFindLAN_AP').fill('20');
    await linesOf(code).toContain('what if: 2 scenarios: cheapest 200, fastest 11.5');
    await linesOf(code).toMatch(/"spoof_MAC_address";\W*what if: cost 50, time 1/);
  };
  const areTheFilesOwn = async () => {
    await linesOf(code).toContain(IOT_ANSWER);
    await linesOf(code).toMatch(/"spoof_MAC_address";\W*cost 30, time 1/);
    await linesOf(code).not.toContain('what if');
  };
  await synthesize('hints.dft');
  await openWhatIf(code);
  await areTheFilesOwn();
  await setValue();
  await code.screenshot('what-if-hints');
  await code.view.getByRole('button', { name: 'Reset' }).click();
  await areTheFilesOwn();
  await setValue();
  await closeView(code);
  await areTheFilesOwn();
  // The view comes back with its value.
  await synthesize('hints.dft');
  await linesOf(code).toContain('what if: 2 scenarios: cheapest 200');
});

test('the view follows unsaved edits, through an error, and keeps its selection', async () => {
  await synthesize('edit.dft');
  await turnTo(code, 'Scenarios');
  await scenarios.nth(1).locator('.rank').click();
  await code.insert(12, '"access_LAN" time=1;');
  await answerOf(code).toBe('The file has errors');
  await textOf(code.view.getByTestId('errors')).toContain('access_LAN');
  await code.screenshot('errors');
  await code.insert(10, '// ');
  await answerOf(code).toBe('2 scenarios: cheapest 150, fastest 11.5');
  await linesOf(code).toContain('2 scenarios: cheapest 150');
  await expect.poll(markedSteps).toEqual(WLAN_STEPS);
});

test("the view follows the active model, and keeps each file's values", async () => {
  await synthesize('switch.dft');
  await openWhatIf(code);
  await code.view.getByLabel('Value of CostFindLAN_AP').fill('20');
  await answerOf(code).toContain('cheapest 200');
  // The view has the focus, and must not be covered by the file that opens.
  await code.page.locator('.explorer-folders-view').getByText('falcon9.dft').dblclick();
  await answerOf(code).toMatch(/^4 scenarios/);
  await linesOf(code).toContain('rocket_explosion');
  await code.screenshot('falcon9');
  await code.open('switch.dft');
  await answerOf(code).toContain('cheapest 200');
  await code.open('notes.txt');
  // By this answer, the extension has heard of the other file.
  await code.view.getByLabel('Value of CostFindLAN_AP').fill('30');
  await answerOf(code).toContain('cheapest 210');
  await textOf(code.view.getByTestId('file')).toBe('switch.dft');
});

test('"Synthesize from here" takes the gate at the cursor as the goal, and the view has a way back', async () => {
  await code.open('goal.dft');
  const gate = code.editor.locator('.view-line').getByText('"access_WLAN"').first();
  await linesOf(code).toContain(IOT_ANSWER);
  await gate.click({ button: 'right' });
  await code.pickInMenu('Synthesize from here');
  await answerOf(code).toBe('1 scenario: cheapest 82, fastest 5');
  await textOf(code.view.getByTestId('goal')).toContain('The goal is access_WLAN');
  await code.screenshot('goal');
  await code.view.getByRole('button', { name: 'Back to the top' }).click();
  await answerOf(code).toBe(IOT_ANSWER);

  // Away from any node, the palette's command asks for the gate.
  await code.insert(1, '\n');
  await code.run('Synthesize from here');
  await code.pick('access_LAN');
  await answerOf(code).toBe('1 scenario: cheapest 30, fastest 1');
  await code.run(SYNTHESIZE);
  await answerOf(code).toBe(IOT_ANSWER);
});

test('a long run can be cancelled, says that it is unfinished, and the next run works', async () => {
  await synthesize('endless.dft');
  await textOf(code.view.getByTestId('working')).toContain('Searching for scenarios');
  await textOf(code.page.locator('.statusbar')).toContain('Synthesizing attack scenarios');
  await linesOf(code).toContain('analysing');
  await code.screenshot('working');
  await code.view.getByRole('button', { name: 'Cancel' }).click();
  await textOf(code.view.getByTestId('stopped')).toMatch(/cancelled.*incomplete/i);
  await answerOf(code).not.toMatch(/^$|No attack/);
  await code.screenshot('cancelled');
  await closeView(code);
  await synthesize('iot.dft');
  await answerOf(code).toBe(IOT_ANSWER);
});

test('values and defenses outlast the view, a new name and Save As', async () => {
  await synthesize('keep.dft');
  await openWhatIf(code);
  await code.view.getByLabel('Value of CostFindLAN_AP').fill('20');
  await code.view.getByRole('switch', { name: 'no WLAN' }).check();
  const isKept = async (name) => {
    await textOf(code.view.getByTestId('file')).toBe(name);
    await answerOf(code).toBe('1 scenario: cheapest 200, fastest 11.5');
  };
  await isKept('keep.dft');
  const rename = async (from, to) => {
    await code.page.locator('.explorer-folders-view').getByText(from, { exact: true }).click();
    await code.page.keyboard.press('F2');
    const field = code.page.locator('.explorer-folders-view input');
    await field.fill(to);
    await field.press('Enter');
    await code.page.getByRole('tab', { name: new RegExp(`^${to}`) }).waitFor();
  };
  await rename('keep.dft', 'renamed.dft');
  await isKept('renamed.dft');

  await closeView(code);
  await rename('renamed.dft', 'again.dft');
  await synthesize('again.dft');
  await isKept('again.dft');

  await code.open('again.dft');
  await code.run('File: Save As');
  await code.choose('copy.dft');
  await isKept('copy.dft');
});

test('the values of a new file pass to the file that it is saved as, and not to the next new file', async () => {
  const openExample = async () => {
    await code.run('View: Focus First Editor Group');
    await code.run('Aftermath: Open an example');
    await code.pick('IoT device');
    await textOf(code.view.getByTestId('file')).toBe('iot-2.dft');
    await answerOf(code).toBe('2 scenarios: cheapest $180, fastest 11.5 h');
  };
  await openExample();
  await openWhatIf(code);
  await code.view.getByLabel('Value of CostFindLAN_AP').fill('30');
  await answerOf(code).toContain('cheapest $210');
  await code.run('View: Focus First Editor Group');
  await code.run('File: Save As');
  await code.choose('mine.dft');
  await textOf(code.view.getByTestId('file')).toBe('mine.dft');
  await answerOf(code).toContain('cheapest $210');
  await openExample();
});

test('the view comes back with its values when the window is reloaded', async () => {
  await synthesize('reload.dft');
  await openWhatIf(code);
  await code.view.getByLabel('cost at most').fill('200');
  await answerOf(code).toMatch(/^1 scenario/);
  await Promise.all([code.page.waitForEvent('load'), code.run('Developer: Reload Window')]);
  await answerOf(code).toMatch(/^1 scenario/);
  await linesOf(code).toContain('what if: 1 scenario');
});
