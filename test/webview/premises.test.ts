import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { having, textsOf } from '../drawing/markup';
import { lineText, ofKind } from '../support/blocks';
import { opened as show } from './stage';

const opened = (name, page = 'scenarios') =>
  show(readFileSync(`test/fixtures/field/${name}.dft`, 'utf8'), page);

test('a front shows the values of its points and its stretches, and draws no scenario where it cannot be', () => {
  const { page } = opened('unreachable-point', 'trade-offs').amend({ axes: ['cost', 'damage'] });
  expect(textsOf(page, 'tr')).toEqual(
    expect.arrayContaining([
      '10100flood at size = 1Select',
      '20900breakin Select',
      '1001,000flood at size = 10Select',
      '(10, 100) to just before (20, 200)flood from size = 1 to size = 2',
    ]),
  );
  const marks = having(page, 'cursor', 'pointer').map(({ text }) => text.split('\n')[0]);
  expect([...new Set(marks)]).toEqual([
    'cost 10, damage 100',
    'cost 20, damage 900',
    'cost 100, damage 1,000',
  ]);
});

test('of two scenarios with the same steps, both are counted, and a point selects its own', () => {
  const stage = opened('same-steps').amend({ values: [{ name: 'p', text: '9' }], sort: 'time' });
  expect(stage.textOf('answer')[0]).toMatch(/^2 scenarios/);
  const { parts } = stage.open('trade-offs').props.session;
  expect(ofKind('item', parts.scenarios.blocks).map(({ figures }) => lineText(figures[0]))).toEqual([
    'cost 10',
    'cost 6',
  ]);
  stage.amend({ selected: ofKind('table', parts.front.blocks)[0].rows[0].option.selected }).open('scenarios');
  expect(having(stage.page, 'class', 'lit')[0].text).toContain('cost 6');
});

test('the plans say where they start, what is assumed, and which prices are missing', () => {
  const [free] = opened('free-defenses', 'defenses')
    .amend({ deploy: ['lock'] })
    .textOf('page-defenses');
  expect(free).toMatch(
    /starts from no defense.*count as free: lock.*05\(nothing\)Clear09lock \(recommended\)Deployed.*9a Blocking/,
  );
  const hospital = opened('hospital', 'defenses').amend({ deploy: ['Immutable backups'] });
  expect(hospital.textOf('page-defenses')[0]).toMatch(
    /suit the attacker.*never make the cheapest attack dearer/,
  );
  for (const page of ['summary', 'scenarios', 'trade-offs'])
    expect(hospital.open(page).textOf(`page-${page}`)[0]).toContain(
      'Deployed: Immutable backups. With no defense, the cheapest attack costs 10,000.',
    );
});

test('steps of rate zero are marked, and a switch skips them', () => {
  const stage = opened('zero-rate');
  expect(stage.textOf('scenario')[1]).toContain('dummy (rate 0)');
  expect(stage.unfold().textOf('whatIf')[0]).toContain('skip steps of rate 0');
  stage.amend({ skipZeroRates: true });
  expect(stage.textOf('scenario')).toEqual([expect.stringMatching(/a b$/)]);
  stage.store.actions.choose({ isWhatIfOpen: false });
  expect(stage.textOf('conditions')[0]).toContain('steps of rate 0 skipped');
  expect(stage.open('tree').textOf('page-tree')[0]).toContain('cannot be taken');
  expect(opened('same-steps').unfold().textOf('whatIf')[0]).not.toContain('rate 0');
});

test('a chosen goal is named, shows nothing of the goal before, and has a way back', () => {
  const stage = opened('hospital');
  stage.store.receive({ type: 'goal', uri: 'file:///a.dft', node: 'Escalate' });
  expect([stage.textOf('goal'), stage.textOf('scenario')]).toEqual([
    ['The goal is EscalateBack to the top'],
    [],
  ]);
  expect(stage.answer().textOf('answer')).toEqual(['3 scenarios: cheapest 600, fastest 0.5']);
  stage.store.actions.aim(null);
  expect([stage.answer().textOf('goal'), stage.textOf('answer')[0]]).toEqual([
    [],
    expect.stringMatching(/^45 scenarios/),
  ]);
});
