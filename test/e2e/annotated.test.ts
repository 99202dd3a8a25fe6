import { expect, test } from 'vitest';
import { answerOf, linesOf, openWhatIf, sharedVsCode, synthesize, textOf, turnTo } from './support';

const CAR = `param day_rate = 800 in [400, 2000];
toplevel "reflash the gateway";
"reflash the gateway" or "bypass secure boot" "steal signing key" owner="Platform team";
"bypass secure boot" sand "open the housing" "glitch boot";
"open the housing" time=1 cost=day_rate;
"glitch boot" time=30 cost=20*day_rate note="Needs the board on a bench, and a probe on the core supply" capec="CAPEC-624" req="CSR-22, CSR-23";
"steal signing key" time=60 cost=30000 attack="T1552.004" see="https://example.org/keys";
defense "glitch detector" price=40000 req="CSR-22" blocks "glitch boot";
`;
const NAMESPACE = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const code = await sharedVsCode({
  viewport: { width: 1366, height: 768 },
  settings: { '[dft]': { 'editor.wordWrap': 'on' } },
  files: {
    'defaults.dft': CAR,
    'properties.dft': CAR,
    'plant.xml': `<opsa-mef ${NAMESPACE}><define-gate name="top"><event name="pump"/></define-gate><xi:include href="pump.xml"/></opsa-mef>`,
    'pump.xml':
      '<define-basic-event name="pump"><label>Stuck</label><float value="0.25"/></define-basic-event>',
  },
});
const { view } = code;

test('the view starts at a default, lifts it and brings it back', async () => {
  await synthesize(code, 'defaults.dft');
  await answerOf(code).toContain('cheapest 16,800');
  await linesOf(code).toContain('with day_rate = 800');
  await turnTo(code, 'Trade-offs');
  await view.getByTestId('thresholds').scrollIntoViewIfNeeded();
  await code.screenshot('default');
  await openWhatIf(code);
  await view.getByRole('button', { name: 'Allow any day_rate' }).click();
  await answerOf(code).toContain('cheapest 8,400');
  await view.getByRole('button', { name: 'Give day_rate its default' }).click();
  await answerOf(code).toContain('cheapest 16,800');
});

test('a node is found by a property, and its identifiers are links', async () => {
  await synthesize(code, 'properties.dft');
  await turnTo(code, 'Tree');
  await view.getByLabel('Find a node').fill('csr-23');
  await view.getByLabel('Find a node').press('Enter');
  await textOf(view.getByTestId('picked')).toContain('Line 6: glitch boot');
  expect(await view.getByRole('link', { name: 'CAPEC-624' }).getAttribute('href')).toContain('/624.html');
  await code.screenshot('properties-tree');
  await turnTo(code, 'Scenarios');
  await view.getByRole('button', { name: 'Scenario 1' }).click();
  await textOf(view.getByTestId('scenario')).toContain('Needs the board on a bench');
  await code.hoverPicture('steal signing key', (hover, patience) =>
    hover.locator('a', { hasText: 'T1552.004' }).waitFor(patience),
  );
  await code.screenshot('properties-scenario');
});

test('an import reads what the file includes', async () => {
  await code.run('Aftermath: Import ADTool or Open-PSA XML');
  await code.choose('plant.xml');
  await linesOf(code).toContain('"pump" prob=0.25 label="Stuck";');
});
