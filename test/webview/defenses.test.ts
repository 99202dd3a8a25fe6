import { expect, test } from 'vitest';
import { conditionsOf, deployedIn, deploying } from '../../client/webview/state/conditions';
import { opened } from './stage';

const MODEL = `toplevel T; T or door window; door cost=10 time=1; window cost=4 time=5;
defense film price=1 deployed hardens window cost+=2; defense lock price=3 hardens door time+=9;`;

test('a defense that is in place starts on, and can be switched off', () => {
  const stage = opened(MODEL);
  const session = () => stage.props.session;
  expect([deployedIn(session()), conditionsOf(session())]).toEqual([['film'], []]);
  expect(stage.textOf('answer')).toEqual(['2 scenarios: cheapest 6, fastest 1']);
  stage.amend(deploying(session(), ['lock']));
  expect(conditionsOf(session()).map(({ text }) => text)).toEqual(['lock deployed', 'film switched off']);
  expect(stage.textOf('answer')).toEqual(['2 scenarios: cheapest 4, fastest 5']);
});

test('a blocked node is crossed out, and leaves the answer', () => {
  const stage = opened(MODEL).amend({ block: ['window'] });
  expect(stage.textOf('answer')).toEqual(['1 scenario: cheapest 10, fastest 1']);
  expect(stage.props.session.parts.outline.tree.nodes.map(({ blocked }) => blocked)).toEqual([
    false,
    false,
    true,
  ]);
});

test('the advice goes by the chosen measure, and trying it out keeps what is in place', () => {
  const { parts } = opened(MODEL, 'defenses').amend({ aim: 'time' }).props.session;
  expect(parts.recommendation).toMatchObject({ aim: 'time' });
  expect(parts.recommendation.blocks[0].option).toEqual({ deploy: ['film', 'lock'] });
});
