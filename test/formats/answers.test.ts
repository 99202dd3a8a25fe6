import { describe, expect, test } from 'vitest';
import { defend, paretoFront, synthesize, thresholds } from '../../server/src/analysis';
import { toCsv } from '../../server/src/formats/csv';
import { findingsJson } from '../../server/src/formats/json';
import { jsonLines } from '../../server/src/formats/json-lines';
import { premisesOf } from '../../server/src/formats/premises';
import { adviceText, findingsText, frontText, summaryLine } from '../../server/src/formats/text';
import { modelOf } from '../support/model';

function findings(text, question = {}) {
  const model = modelOf(text);
  const synthesis = synthesize(model, question);
  return [
    model,
    { ...synthesis, thresholds: thresholds(model, question).curves },
    premisesOf(model, question, synthesis),
  ];
}

describe('text', () => {
  test('forced leaves and further weights have lines of their own', () => {
    const model = 'toplevel T; T and "a, b" F; F fdep t d; "a, b" time=1/3 cost=2.5; t time=0; d damage=7;';
    expect([...findingsText(...findings(model))]).toEqual([
      '1 scenario: cheapest 2.5, fastest 1/3',
      '',
      '1. cost 2.5',
      '   damage 7',
      '   time 1/3',
      '   steps "a, b", t',
      '   forced d',
    ]);
  });

  test('a threshold names an attack that is not listed by the steps that set it apart', () => {
    const model = 'param p; toplevel T; T and k O; O or a b; k; a cost=p; b cost=5;';
    expect([...findingsText(...findings(model, { limit: 1 }))].slice(-5)).toEqual([
      'The list is cut at 1. --limit 0 lists every scenario.',
      '',
      'Cheapest attack by p:',
      '  0 <= p <= 5  cost p  scenario 1',
      '  p > 5        cost 5  b, and 1 step that all of these have',
    ]);
  });

  test('a count that is too long to read is rounded down, and one that is missing is not made up', () => {
    const [, synthesis, { measured }] = findings('toplevel A; A time=1 cost=2;');
    expect(summaryLine({ ...synthesis, count: 2n ** 100n }, measured)).toBe(
      'About 1.26e30 scenarios: cheapest 2, fastest 1',
    );
    expect(summaryLine({ ...synthesis, count: null }, measured)).toBe(
      'Scenarios not counted: cheapest 2, fastest 1',
    );
  });

  test('each answer says when there is no attack', () => {
    const question = { deploy: ['D'] };
    const [model, synthesis, premises] = findings('toplevel A; A cost=2; defense D blocks A;', question);
    const texts = [
      findingsText(model, synthesis, premises),
      frontText(model, paretoFront(model, ['cost', 'time'], question), premises),
      adviceText(model, defend(model, question), premises),
    ];
    for (const text of texts)
      expect([...text]).toEqual([
        'There is no attack.',
        'Deployed: D. With no defense, the cheapest attack costs 2.',
      ]);
  });
});

describe('names stay text', () => {
  const name = 'a\u001b[2J\u009b\u202e';

  test('in a terminal', () => {
    const lines = [...findingsText(...findings(`toplevel "${name}"; "${name}";`))];
    expect(lines.at(-1)).toBe('1. steps a\\u001b[2J\\u009b\\u202e');
  });

  test('in JSON, which still gives them back whole', () => {
    const text = [
      ...findingsJson(...findings(`weight __proto__; toplevel "${name}"; "${name}" __proto__=3;`)),
    ].join('');
    expect(text).toMatch(/^[ -~]*$/);
    const [{ steps, totals }] = JSON.parse(text).scenarios;
    expect([steps, Object.entries(totals)]).toEqual([
      [name],
      [
        ['cost', '0'],
        ['__proto__', '3'],
      ],
    ]);
  });

  test.each([
    ['=1+1', "'=1+1"],
    ['@SUM(A1)', "'@SUM(A1)"],
    ['-2+3', "'-2+3"],
    [' +x', " '+x"],
    ['a;=b', `"""a;'=b"""`],
    ['\t=1', '\\u0009=1'],
    ['a,b', '"a,b"'],
  ])('in a spreadsheet, as %j does', (step, cell) => {
    const rows = toCsv(...findings(`toplevel "${step}"; "${step}" time=2 damage=-5;`)).split('\n');
    expect(rows).toEqual([
      'scenario,steps,forced,best_cost,best_damage,best_time,total_cost,total_damage,total_time,assumptions',
      `1,${cell},,0,-5,2,0,-5,2,`,
      '',
    ]);
  });
});

test('no number in a CSV is a date, and its decimals stay numbers', () => {
  const model =
    'toplevel T; T or "1.10" "3-1"; "1.10" time=1/3 cost=1.10; "3-1" mintime=3 maxtime=5 cost=7/3;';
  expect(
    toCsv(...findings(model))
      .split('\n')
      .slice(1, 3),
  ).toEqual(["1,'1.10,,1.1,'1/3,1.1,'1/3,", "2,'3-1,,'7/3,3,'7/3,3 to 5,"]);
});

test('a CSV that is not ASCII says that it is UTF-8', () => {
  expect(toCsv(...findings('toplevel "clé"; "clé";'))).toMatch(/^\ufeffscenario,/);
});

test('JSON lines are one object, whichever lists are empty', () => {
  const fields = { none: [], one: [1], text: 'x', two: [{ a: [] }, null], last: [] };
  expect(JSON.parse([...jsonLines({ ...fields, absent: undefined })].join('\n'))).toEqual({
    format: 1,
    ...fields,
  });
});
