import { expect, test } from 'vitest';
import { Renames } from '../../client/src/renames';
import { orphansOf } from '../../client/webview/state/orphans';
import { FIRST_QUESTION, renamedQuestion } from '../../server/src/lsp/protocol';
import { scenariosIn } from '../../server/src/presentation/blocks';
import { opened } from './stage';

const URI = 'file:///a.dft';
const MODEL = `param fee in [0, 90]; param odds in [0, 1]; weight noise;
toplevel steal; steal and enter grab; enter or bribe drill climb;
bribe cost=10+fee noise=1 prob=odds; drill cost=50 noise=9; climb cost=70 noise=4; grab cost=5;
defense Vetting price=3 blocks bribe;`;
const replaced = (from, to) => MODEL.replaceAll(from, to);
const steps = (stage) =>
  scenariosIn(stage.props.session.parts.scenarios.blocks).map(({ steps }) => steps.join());

test.each([
  ['parameter', 'fee', { values: [{ name: 'fee', text: '80' }] }],
  ['parameter', 'fee', { where: 'fee >= 80; total_cost <= 60' }],
  ['defense', 'Vetting', { deploy: ['Vetting'] }],
  ['node', 'drill', { uses: ['drill'] }],
  ['node', 'drill', { avoids: ['drill'] }],
  ['node', 'enter', { top: 'enter' }],
  ['weight', 'noise', { budgets: [{ name: 'noise', text: '4' }] }],
  ['weight', 'noise', { where: 'total_noise <= 4' }],
  ['weight', 'noise', { sort: 'noise' }],
])('the answer stays when the %s %s of the choice %j is renamed', (kind, from, choice) => {
  const stage = opened(MODEL, 'scenarios');
  const plain = steps(stage);
  stage.store.actions.aim(choice.top ?? null);
  const chosen = steps(stage.amend(choice));
  expect(chosen).not.toEqual(plain);
  stage.show(replaced(from, 'other'), URI, { kind, from, to: 'other' }).answer();
  expect(steps(stage)).toEqual(chosen.map((each) => each.replace(from, 'other')));
  expect(['orphans', 'refusal', 'noGoal'].flatMap((id) => stage.textOf(id))).toEqual([]);
  expect(JSON.stringify(stage.kept.get(URI))).not.toContain(from);
});

test('the selection follows a step whose new name sorts elsewhere', () => {
  const stage = opened(MODEL).select(1);
  stage.show(replaced('drill', 'saw'), URI, { kind: 'node', from: 'drill', to: 'saw' }).answer();
  expect(stage.last('mark').steps.map(({ name }) => name)).toEqual(['saw', 'grab']);
});

test('choices follow a rename while analysis is not live', () => {
  const { store, kept } = opened(MODEL).amend({ deploy: ['Vetting'] });
  store.receive({ type: 'edited', uri: URI, renaming: { kind: 'defense', from: 'Vetting', to: 'D' } });
  expect(kept.get(URI).question.deploy).toEqual(['D']);
});

test.each([
  ['weight', { axes: ['a', 'cost'], sweep: 'a', deploy: ['a'] }, { axes: ['b', 'cost'] }],
  [
    'parameter',
    { sweep: 'a', sort: 'a', where: 'a+aa<=total_a-2*a' },
    { sweep: 'b', where: 'b+aa<=total_a-2*b' },
  ],
  [
    'node',
    { automaton: 'a', deploy: ['a'], uses: ['a'], avoids: ['b'] },
    { automaton: 'b', uses: ['b'], avoids: [] },
  ],
  ['defense', { deploy: ['b'], top: 'a' }, {}],
  [
    'parameter',
    {
      values: [
        { name: 'b', text: '1' },
        { name: 'a', text: '2' },
      ],
    },
    { values: [{ name: 'b', text: '2' }] },
  ],
])('renaming the %s a to b changes in %j only %j', (kind, choices, change) => {
  const question = { ...FIRST_QUESTION, ...choices };
  expect(renamedQuestion(question, { kind, from: 'a', to: 'b' })).toEqual({ ...question, ...change });
});

test.each([
  ['fee', { values: [{ name: 'fee', text: '80' }] }, 'fee = 80'],
  ['Vetting', { deploy: ['Vetting'] }, 'deploying "Vetting"'],
  ['drill', { uses: ['drill'] }, 'using "drill"'],
  ['drill', { avoids: ['drill'] }, 'avoiding "drill"'],
  ['noise', { budgets: [{ name: 'noise', text: '4' }] }, 'the bound on noise'],
  ['noise', { sort: 'noise' }, 'sorting by noise'],
  ['noise', { axes: ['noise', 'cost'] }, 'the axes noise and cost'],
  ['odds', { sweep: 'odds' }, 'the curve of odds'],
])(
  'when %s is gone, %j has a notice until the name is back or the choice is forgotten',
  (name, choice, words) => {
    const stage = opened(MODEL).amend(choice);
    expect(stage.show(replaced(name, 'other')).answer().textOf('orphans')[0]).toContain(
      `no account of ${words}.`,
    );
    expect(stage.show(MODEL).answer().textOf('orphans')).toEqual([]);
    expect(stage.props.session.choices.question).toMatchObject(choice);
    stage.show(replaced(name, 'other')).answer().amend(orphansOf(stage.props.session).forgetting);
    expect([stage.textOf('orphans'), stage.props.session.choices.question]).toEqual([[], FIRST_QUESTION]);
  },
);

test('a goal that is gone has a notice, and no answer for another goal', () => {
  const stage = opened(MODEL).amend({ top: 'enter' }).show(replaced('enter', 'other')).answer();
  expect(stage.textOf('noGoal')[0]).toContain('no longer has this goal');
  expect(stage.textOf('answer')).toEqual(['No answer']);
});

test('a rename is known when it is made, undone and redone, and not when it is discarded', () => {
  const renames = new Renames();
  const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
  for (const to of ['b', 'c'])
    renames.expect('a;', [{ range, newText: to }], { model: { kind: 'node', from: 'a', to } });
  const made = ['c;', 'c; ', 'c;', 'a;', 'c;', ';', 'b;'].map((text) => renames.madeBy(text)?.model);
  expect(made.map((each) => (each ? each.from + each.to : '-')).join(' ')).toBe('ac - - ca ac - -');
});

test('the choices about a copy follow the name of its `use`', () => {
  const question = { ...FIRST_QUESTION, top: 'a/x', block: ['a/x', 'a/other'], deploy: ['a/d', 'a'] };
  const inCopies = [
    { kind: 'node', from: 'a/x', to: 'b/x' },
    { kind: 'defense', from: 'a/d', to: 'b/d' },
  ];
  expect(renamedQuestion(question, { kind: 'node', from: 'a', to: 'b', inCopies })).toMatchObject({
    top: 'b/x',
    block: ['b/x', 'a/other'],
    deploy: ['b/d', 'a'],
  });
});
