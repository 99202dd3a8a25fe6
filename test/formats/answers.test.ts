import { describe, expect, test } from 'vitest';
import { jsonLines } from '../../server/src/formats/json/lines';
import { scenariosJson } from '../../server/src/formats/json/scenarios';
import { csvOf } from '../../server/src/formats/csv';
import { scenariosSheet } from '../../server/src/formats/sheets';
import { row, table } from '../../server/src/presentation/blocks';
import { presentFront } from '../../server/src/presentation/front';
import { presentDefenses } from '../../server/src/presentation/recommendation';
import { presentScenarios, summaryOf } from '../../server/src/presentation/scenarios';
import { askDefenses, askFront, askScenarios } from '../../server/src/questions';
import { printed } from '../support/blocks';
import { modelOf } from '../support/model';

const scenariosCsv = (answer) => csvOf(scenariosSheet(answer));

const answerOf = (text, asked = {}) => askScenarios(modelOf(text), asked, { withThresholds: true });
const textOf = (text, asked?) => printed(presentScenarios(answerOf(text, asked)));

describe('text', () => {
  test('forced leaves and further weights have lines of their own', () => {
    const model = 'toplevel T; T and "a, b" F; F fdep t d; "a, b" time=1/3 cost=2.5; t time=0; d damage=7;';
    expect(textOf(model)).toEqual([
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
    expect(textOf(model, { limit: 1 }).slice(-6)).toEqual([
      'The list is cut at 1. --limit 0 lists every scenario.',
      '',
      'Cheapest attack by p:',
      'when         lowest cost  steps',
      '0 <= p <= 5  p            scenario 1',
      'p > 5        5            b and 1 step that all of these have',
    ]);
  });

  test('a count that is too long to read is rounded down, and one that is missing is not made up', () => {
    const answer = answerOf('toplevel A; A time=1 cost=2;');
    expect(summaryOf({ ...answer, count: 2n ** 100n })).toBe(
      'About 1.26e30 scenarios: cheapest 2, fastest 1',
    );
    expect(summaryOf({ ...answer, count: null })).toBe('Scenarios not counted: cheapest 2, fastest 1');
  });

  test('each answer says when there is no attack', () => {
    const question = { deploy: ['D'] };
    const model = modelOf('toplevel A; A cost=2; defense D blocks A;');
    const answers = [
      presentScenarios(askScenarios(model, question)),
      presentFront(askFront(model, { ...question, axes: ['cost', 'time'] })),
      presentDefenses(askDefenses(model, question)),
    ];
    for (const blocks of answers)
      expect(printed(blocks)).toEqual([
        'No attack is possible under these conditions.',
        'Deployed: D.',
        'With no defense, the cheapest attack costs 2.',
      ]);
  });

  test('columns align after wide characters and combining marks', () => {
    const rows = ['鍵', '🔑🔑', 'e\u0301'].map((name) => row([name, 'x']));
    expect(printed([table('Keys', ['key', 'use'], rows)])).toEqual([
      'key   use',
      '鍵    x',
      '🔑🔑  x',
      'e\u0301     x',
    ]);
  });
});

describe('the headline', () => {
  const text = 'toplevel T; T or a b; a cost=3 time=7; b cost=4 time=8; defense D blocks a;';
  const some = answerOf(text);
  const none = { ...some, count: 0n, cheapest: null, fastest: null, scenarios: [] };

  test('never says that there is no attack after a stop', () => {
    expect(summaryOf(none)).toBe('No attack is possible');
    expect(summaryOf({ ...none, premises: answerOf(text, { deploy: ['D'] }).premises })).toBe(
      'No attack is possible under these conditions',
    );
    expect(summaryOf({ ...none, count: null, stopped: 'time' })).toMatch(
      /^Whether an attack exists is not known\./,
    );
  });

  test('gives the count exactly, and as a bound when it is not known', () => {
    expect(summaryOf({ ...some, count: 46188n })).toBe('46,188 scenarios: cheapest 3, fastest 7');
    const scenarios = [some.scenarios[0], ...some.scenarios];
    expect(summaryOf({ ...some, scenarios, more: true, stepsMayRepeat: true })).toMatch(
      /^At least 3 scenarios/,
    );
  });
});

describe('names stay text', () => {
  const name = 'a\u001b[2J\u009b\u202e';

  test('in a terminal', () => {
    const lines = textOf(`toplevel "${name}"; "${name}";`);
    expect(lines.at(-1)).toBe('1. steps a\\u001b[2J\\u009b\\u202e');
  });

  test('in JSON, which still gives them back whole', () => {
    const text = [
      ...jsonLines(scenariosJson(answerOf(`weight __proto__; toplevel "${name}"; "${name}" __proto__=3;`))),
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
    const rows = scenariosCsv(answerOf(`toplevel "${step}"; "${step}" time=2 damage=-5;`)).split('\n');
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
  expect(scenariosCsv(answerOf(model)).split('\n').slice(1, 3)).toEqual([
    "1,'1.10,,1.1,'1/3,1.1,'1/3,",
    "2,'3-1,,'7/3,3,'7/3,3 to 5,",
  ]);
});

test('a CSV that is not ASCII says that it is UTF-8', () => {
  expect(scenariosCsv(answerOf('toplevel "clé"; "clé";'))).toMatch(/^\ufeffscenario,/);
});

test('JSON lines are one object, whichever lists are empty', () => {
  const fields = { none: [], one: [1], text: 'x', two: [{ a: [] }, null], last: [] };
  expect(JSON.parse([...jsonLines({ ...fields, absent: undefined })].join('\n'))).toEqual({
    format: 1,
    ...fields,
  });
});
