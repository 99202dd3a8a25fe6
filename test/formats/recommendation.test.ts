import { readFileSync } from 'node:fs';
import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { expect, test } from 'vitest';
import { defend } from '../../server/src/analysis';
import { Blocks } from '../../server/src/drawing/live';
import { rational } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { presentRecommendation } from '../../server/src/presentation/recommendation';
import { askRecommendation } from '../../server/src/questions';
import { DEFENDED } from '../cli/support';
import { htmlElementsOf, textsOf } from '../drawing/markup';
import { rowsOf, sentencesOf } from '../support/blocks';
import { modelOf } from '../support/model';

const example = (name) => readFileSync(`test/fixtures/bare/${name}.dft`, 'utf8');
const [HOSPITAL, STATION] = [example('hospital'), example('pumping-station')];
const FAULTS = 'toplevel T; T or a B; B and b c; a prob=0.1; b prob=0.5; c prob=0.4;';

function advised(text, budget?, question = {}, known?) {
  const maxPrice = budget === undefined ? undefined : rational(budget);
  const answer = askRecommendation(modelOf(text), { ...question, maxPrice }, known);
  const blocks = [...presentRecommendation(answer)];
  const { aim, stopped, choice } = answer;
  return {
    ...{ aim, stopped, blocks, verdict: choice.kind, deploy: choice.deploy },
    summary: sentencesOf(blocks, 'lead').join(' '),
    warnings: sentencesOf(blocks, 'warning'),
    changes: rowsOf(blocks),
    remarks: sentencesOf(blocks, 'plain'),
    assumptions: sentencesOf(blocks, 'note'),
  };
}

test('for 10,000 the hospital gets one purchase, its figures, a warning and what it assumes', () => {
  const found = advised(HOSPITAL, 10000);
  expect(found.summary).toBe(
    'Buy Immutable backups for 8,000: the cheapest attack then costs 13,200, up from 10,000.',
  );
  expect(found.remarks[0]).toBe('Immutable backups costs 8,000 and blocks Wipe backup server');
  expect(found.changes.map(([label]) => label)).toEqual([
    'Cost of the cheapest attack',
    'Time of the fastest attack',
    'Damage of the cheapest attack',
  ]);
  expect(found.warnings).toEqual([
    'Warning: It pushes the attacker to a more damaging attack: 3,400,000, up from 3,050,000.',
  ]);
  expect(found.remarks[2]).toMatch(
    /^The cheapest attack after, with insider_price = 0: .*Disrupt medical devices/,
  );
  expect(found.remarks.join(' ')).toMatch(/other 2,000 of the budget.*best case for insider_price/);
  expect(found.assumptions.join(' ')).toMatch(
    /as dear as possible.*is 10,000.*no limit.*No defense is deployed.*0 <= insider_price <= 50,000/,
  );
});

test('what is deployed counts as bought, and bounds hold before and after', () => {
  const found = advised(DEFENDED, 30, { deploy: ['bars'], where: [parseConstraint('total_time <= 3')] });
  expect(found.summary).toBe('Buy lock for 30: no attack is then left.');
  expect(found.changes).toEqual([
    ['Cost of the cheapest attack', '10', 'no attack', 'better'],
    ['Time of the fastest attack', '1', 'no attack', 'better'],
  ]);
  expect(found.assumptions.join(' ')).toMatch(
    /30, on top of what is deployed.*Deployed: bars.*total_time <= 3/,
  );
  expect(found.assumptions.join(' ')).not.toContain('no limit');
});

const PAIR = 'toplevel T; T or a b; a cost=1; b cost=1; defense A price=5 blocks a;';

test.each([
  [DEFENDED, undefined, {}, 'buy', 'Buy lock and bars for 50: no attack is then left.'],
  [DEFENDED, 19, {}, 'nothing', 'Buy nothing: every defense on offer costs more than 19.'],
  [
    `${PAIR} defense B price=5 blocks b;`,
    9,
    {},
    'nothing',
    'Buy nothing: no set of defenses within 9 makes the cheapest attack dearer.',
  ],
  [PAIR, 2, {}, 'nothing', 'Buy nothing: no set of the defenses on offer makes the cheapest attack dearer.'],
  [PAIR, 9, { deploy: ['A'] }, 'nothing', 'Nothing is left to buy: every defense is deployed.'],
  [
    `${PAIR} defense B blocks b;`,
    0,
    { deploy: ['A'] },
    'buy',
    'Deploy B at no price: no attack is then left.',
  ],
  [DEFENDED, 9, { deploy: ['lock', 'bars'] }, 'safe', 'Nothing needs buying: no attack is possible.'],
  [
    DEFENDED,
    9,
    { where: [parseConstraint('total_cost <= 1')] },
    'safe',
    'Nothing needs buying: no attack is possible within the bounds.',
  ],
  [
    'toplevel T; T or a b; a cost=1; b cost=7;',
    9,
    {},
    'block',
    'Defend a first: the cheapest attack then costs 7, up from 1.',
  ],
  [
    'toplevel T; T or a b; a time=1; b time=7;',
    9,
    {},
    'block',
    'Defend a first: the fastest attack then takes 7, up from 1.',
  ],
  ['toplevel T; T or a b; a; b;', 9, {}, 'nothing', 'No single step, once blocked, stops every attack.'],
  [FAULTS, undefined, {}, 'block', 'Defend b first: the probability then goes from 0.28 to 0.1.'],
  ['toplevel a; a prob=0;', 9, {}, 'safe', 'Nothing needs buying: the probability is 0 with no time limit.'],
])('%s with %s is told plainly', (text, budget, question, verdict, summary) => {
  expect(advised(text, budget, question)).toMatchObject({ verdict, summary, warnings: [] });
});

test('it names the budget that the next gain takes', () => {
  expect(advised(DEFENDED, 19).remarks).toEqual([
    'The cheapest attack: window',
    'The next gain takes a budget of 20: with bars, the cheapest attack costs 10.',
  ]);
});

test('it aims for probability where the top can happen for nothing, unless it is told otherwise', () => {
  expect(advised(STATION, 2000)).toMatchObject({
    aim: 'probability',
    deploy: ['fuel lock', 'training'],
  });
  expect(advised(STATION, 2000).changes.at(-1)).toEqual([
    'Probability by time 8,760',
    '0.685',
    '0.226',
    'better',
  ]);
  expect(advised(STATION, 2000, { aim: 'cost' })).toMatchObject({ aim: 'cost', verdict: 'nothing' });
  expect(advised(DEFENDED.replace('cost=4', 'cost=4 prob=0.5'), 20).aim).toBe('cost');
  expect(advised(DEFENDED, 20, { aim: 'probability' }).aim).toBe('cost');
});

test('of a fault tree it gives the probability alone', () => {
  const found = advised(`${FAULTS} defense D price=1 blocks a;`, 1);
  expect(found.changes).toEqual([['Probability with no time limit', '0.28', '0.2', 'better']]);
  expect(JSON.stringify([found.assumptions, found.remarks])).not.toMatch(/cost(?!s 1 and blocks)|attacker/);
});

test('a tie in cost is judged by its more damaging attack, whatever the order of the file', () => {
  const leaves = ['a cost=1 damage=5;', 'b cost=2 damage=1;', 'c cost=2 damage=9;'];
  for (const order of [leaves, leaves.toReversed()]) {
    const { warnings } = advised(`toplevel T; T or a b c; ${order.join(' ')} defense D price=1 blocks a;`, 1);
    expect(warnings).toEqual([expect.stringContaining('more damaging attack: 9, up from 5')]);
  }
});

test('it warns when a dearer attack is a likelier one', () => {
  const text = `toplevel T; T or A B; A and f a; B por b f; f prob=0.9;
    a cost=1 prob=0.1; b cost=2 time=5 prob=0.9; defense D price=1 blocks f;`;
  expect(advised(text, 1).warnings).toEqual(['Warning: It makes the top likelier: 0.9, up from 0.18.']);
});

test('where no probability can be given, it says why and goes by cost', () => {
  const found = advised(`param p; ${DEFENDED.replace('cost=4', 'cost=4 prob=p')}`, 20, {
    aim: 'probability',
  });
  expect(found).toMatchObject({ aim: 'cost', deploy: ['bars'] });
  expect(found.remarks.at(-1)).toMatch(/^No probability can be given.*parameter p/);
  expect(found.changes).toHaveLength(2);
});

test('a free attack with no probability leaves the choice open, unless the aim is the cost', () => {
  const text = 'param p; toplevel T; T or a b; a cost=0 prob=p; b cost=4; defense D price=1 blocks b;';
  expect([undefined, 'cost'].map((aim) => advised(text, 1, { aim }).verdict)).toEqual(['unknown', 'nothing']);
});

test('where synthesis refuses the model, probabilities still give one', () => {
  const found = advised('toplevel T; T and a b; F fdep t T; a prob=0.5 cost=1; b prob=0.5; t prob=0.5;');
  expect(found.summary).toBe('Defend t first: the probability then goes from 0.625 to 0.25.');
  expect([found.changes.length, found.remarks.at(-1)]).toEqual([
    1,
    expect.stringContaining('Only the probability'),
  ]);
});

test('a stop is never taken for "nothing helps" or "no attack"', () => {
  const limits = { seconds: 0 };
  for (const text of [HOSPITAL, STATION, example('iot')]) {
    const found = advised(text, 10000, { limits });
    expect(found).toMatchObject({
      verdict: 'unknown',
      stopped: 'time',
      summary: 'What to buy is not known.',
    });
    expect(found.changes[0][1]).toBe('not known');
  }
  const advice = { ...defend(modelOf(DEFENDED), { maxPrice: rational(20) }), stopped: 'time' };
  const partial = advised(DEFENDED, 50, { limits }, { advice });
  expect([partial.deploy, partial.warnings, partial.remarks.join(' ')]).toEqual([
    ['bars'],
    [expect.stringContaining('a better choice may be missing')],
    expect.not.stringMatching(/gain/),
  ]);
  expect(partial.changes.map((row) => row.slice(1))).toEqual([
    ['4', '10', 'better'],
    ['not known', 'not known', 'unclear'],
  ]);
});

test('a page shows names as text', () => {
  const text =
    'toplevel T; T or "<a>" "`b`"; "<a>" cost=1; "`b`" cost=2; defense "<i>" price=1 blocks "<a>";';
  const html = renderToString(h(Blocks, { blocks: advised(text, 1).blocks, level: 3 }));
  expect(textsOf(htmlElementsOf(html), 'bdi')).toEqual(['<i>', '<a>', '<a>', '`b`']);
  expect(html).not.toMatch(/<[ai]>/);
});

test.each([
  [
    'no probability within the mission',
    'param p; toplevel T; T and a b; a cost=p time=2; b lambda=0.5; defense d price=3 blocks a;',
    'no attack is then left',
  ],
  [
    'a probability that stays 1',
    'toplevel T; T or b a; b cost=5000; a cost=0 lambda=0.001; defense d price=3 blocks a;',
    'the cheapest attack then costs 5,000, up from 0',
  ],
  [
    'a cost that stays',
    'toplevel T; T or a b; a cost=5 prob=0.5; b cost=5 prob=0.5; defense d price=3 blocks a;',
    'the probability then goes from 0.75 to 0.5',
  ],
])('with %s, the other aim decides', (_, text, gain) => {
  expect(advised(text, 5).summary).toBe(`Buy d for 3: ${gain}.`);
});

test('a probability of 0 by the mission time comes with a warning while an attack is possible', () => {
  const found = advised('toplevel T; T and a b; a cost=1 time=2; b lambda=0.5; mission 1;', 5, {
    aim: 'probability',
  });
  expect([found.verdict, found.warnings]).toEqual(['safe', [expect.stringContaining('still possible')]]);
});

test.each(['param r; a lambda=r;', 'a lambda=0.5 repair=1;'])(
  'a fault tree with %s is not told to buy nothing',
  (a) => {
    const found = advised(`toplevel T; T or a b; ${a} b lambda=0.0001; defense d price=3 blocks a;`, 5);
    expect(found.summary).toBe('What to buy is not known, as no probability can be given.');
  },
);

test('with times and no costs, the aim that is named is the one that the step was chosen for', () => {
  const found = advised('toplevel T; T or a b; a time=1; b time=20;');
  expect([found.summary, found.assumptions[0]]).toEqual([
    'Defend a first: the fastest attack then takes 20, up from 1.',
    'The aim is to leave no attack, or else to make the fastest one slow.',
  ]);
});
