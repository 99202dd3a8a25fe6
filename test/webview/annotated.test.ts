import { expect, test } from 'vitest';
import { stopsOf } from '../../client/webview/state/slider';
import { having } from '../drawing/markup';
import { opened } from './stage';

const MODEL = `param rate = 800 in [100, 2000]; toplevel T; T or hire buy;
hire cost=5*rate capec="CAPEC-624"; buy cost=5000;`;

test('a default holds until its field has a value, or lifts it', () => {
  const stage = opened(MODEL);
  const answerAt = (text) => stage.amend({ values: [{ name: 'rate', text }] }).textOf('answer')[0];
  expect(stage.textOf('answer')[0]).toContain('cheapest 4,000');
  expect(having(stage.page, 'aria-valuetext', '800 by default')).toHaveLength(1);
  expect(answerAt('2000')).toContain('cheapest 5,000');
  expect(answerAt('any')).toContain('cheapest 500');
  expect(having(stage.page, 'aria-label', 'Give rate its default')).toHaveLength(1);
});

test('the slider has a stop at a default with a unit, which gives the same answer', () => {
  const stage = opened('param wait = 90min in [1min, 1w]; toplevel a; a time=wait;');
  const [usual] = stage.textOf('answer');
  const [slider] = stage.props.session.parts.outline!.parameters;
  const { text } = stopsOf(slider, []).find(({ at }) => at === 1.5)!;
  expect([usual, stage.amend({ values: [{ name: 'wait', text }] }).textOf('answer')[0]]).toEqual([
    expect.stringMatching(/1\.5\sh/),
    usual,
  ]);
});

test('the selected scenario has the properties of its steps, with their links', () => {
  const stage = opened(MODEL, 'scenarios');
  const links = () => having(stage.page, 'rel', 'noreferrer').map(({ text }) => text);
  expect(links()).toEqual([]);
  stage.select(0);
  expect(links()).toEqual(['CAPEC-624']);
});

test('the finder of the tree knows the properties', () => {
  expect(having(opened(MODEL, 'tree').page, 'label', 'capec: CAPEC-624')).toHaveLength(1);
});
