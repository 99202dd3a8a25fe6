import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { assessmentJson, plansByRiskJson } from '../../server/src/formats/json/assessment';
import { textLines } from '../../server/src/formats/text';
import { rational } from '../../server/src/geometry';
import { presentAssessment } from '../../server/src/presentation/assessment/goals';
import { presentDefensesByRisk } from '../../server/src/presentation/assessment/plans';
import { askAssessment, askPlansByRisk } from '../../server/src/questions';
import { modelOf } from '../support/model';
import { aftermath, json } from './support';

const SHOP = `include "iso21434";
  till or pick hack impact=major;
  data sand phish hack impact=severe;
  pick cost=10 time=1 window=difficult expertise=proficient;
  hack cost=500 time=9 expertise=expert;
  phish cost=5 time=2 expertise=proficient knowledge=restricted;
  defense patch price=30 deployed hardens hack elapsed>=six_months;
  defense lock price=20 blocks pick;
  defense token price=50 blocks phish;
  attacker kid cost<=100 expertise<=proficient;
  attacker hasty time<=3;`;

const stepsOf = ({ scenarios }) => scenarios.map(({ steps }) => steps.join(' '));

describe('assess', () => {
  test('gives each goal before and after the defenses, the highest residual risk first', async () => {
    const { code, goals } = await json('assess -', SHOP);
    expect(code).toBe(0);
    expect(goals).toMatchObject([
      {
        goal: 'till',
        impact: 'major',
        initial: { potential: '6', feasibility: 'high', risk: 4, steps: ['hack'] },
        residual: {
          potential: '13',
          feasibility: 'high',
          risk: 4,
          steps: ['pick'],
          ratings: { window: '10' },
        },
      },
      {
        goal: 'data',
        initial: { potential: '9', risk: 5 },
        residual: { potential: '26', feasibility: 'very_low', risk: 2 },
      },
    ]);
  });

  test('an attacker for whom no attack is left gives risk 0, and is named', async () => {
    const { goals, question } = await json('assess - --attacker kid', SHOP);
    expect(goals[1].residual).toEqual({ potential: null, feasibility: null, risk: 0, steps: [] });
    expect(question).toMatchObject({ attacker: 'kid', where: ['total_cost <= 100', 'total_expertise <= 3'] });
    expect((await aftermath('assess - --attacker kid', SHOP)).out).toContain(
      'The highest risk from kid is 4',
    );
  });

  test('as CSV', async () => {
    expect((await aftermath('assess - --csv --attacker kid', SHOP)).out.split('\n')).toEqual([
      'goal,impact,initial_potential,initial_feasibility,initial_risk,initial_steps,residual_potential,residual_feasibility,residual_risk,residual_steps',
      'till,major,13,high,4,pick,13,high,4,pick',
      'data,severe,,,0,,,,0,',
      '',
    ]);
  });

  test('a goal that is refused has no risk, comes first, and fails the command', async () => {
    const text = `${SHOP} safe pand-excl pick hack impact=negligible;`;
    const { code, complete, goals } = await json('assess -', text);
    expect([code, complete, goals.map(({ goal }) => goal)]).toEqual([1, false, ['safe', 'till', 'data']]);
    expect(Object.keys(goals[0].residual)).toEqual(['refused']);
    expect((await aftermath('assess -', text)).out).toContain('The highest risk is not known');
    expect((await aftermath('assess - --csv', text)).out).toContain(
      'safe,negligible,unknown,unknown,unknown,',
    );
    expect((await aftermath('defend - --by risk', text)).code).toBe(1);
  });

  test('a search that is stopped gives no risk, and no plan passes for the best', () => {
    const model = modelOf(SHOP.replace('include "iso21434";', readFileSync('library/iso21434.dft', 'utf8')));
    const asked = { limits: { interrupt: () => 'memory' as const }, maxPrice: rational(99) };
    const [assessment, plans] = [askAssessment(model, asked), askPlansByRisk(model, asked)];
    expect(assessmentJson(assessment)).toMatchObject({ complete: false });
    expect(
      assessmentJson(assessment)
        .goals.map(({ initial, residual }) => [initial, residual])
        .flat(),
    ).toEqual(Array(4).fill({ stopped: 'memory' }));
    expect([...textLines(presentAssessment(assessment))].join('\n')).toMatch(
      /highest risk is not known[^]*till +major +not known +not known/,
    );
    expect(plansByRiskJson(plans)).toMatchObject({
      complete: false,
      baseline: undefined,
      plans: [],
      recommendation: { verdict: 'unknown' },
    });
    expect([...textLines(presentDefensesByRisk(plans))][0]).toBe('What to buy is not known.');
  });

  test('a fault is no attack of potential 0, and a rated step with a chance is no fault', async () => {
    const text = `include "iso21434"; T or wear hack impact=severe; wear lambda=0.1; hack prob=0.5 elapsed=longer;`;
    expect((await json('assess -', text)).goals[0].residual).toMatchObject({
      potential: '19',
      steps: ['hack'],
    });
    expect((await aftermath('assess -', text)).out).toContain('Only attacks are taken.');
  });

  test('a forced leaf adds no rating, and stays open to an attacker who cannot take it', async () => {
    const text = `include "iso21434"; T and lock door impact=severe; F fdep cut lock; attacker kid expertise<=layman;
      lock expertise=expert; door window=easy; cut equipment=specialized;`;
    for (const flags of ['', '--attacker kid'])
      expect((await json(`assess - ${flags}`, text)).goals[0].residual).toMatchObject({
        potential: '5',
        steps: ['door', 'cut'],
      });
  });

  test.each([
    ['assess - --attacker kdi', 'There is no attacker "kdi". The model has: "kid", "hasty".'],
    ['assess - --top till', "unknown option '--top'"],
    ['assess - --kind accident', '--kind accident does not go with assess'],
    ['defend - --by risk --top till', '--top does not go with --by risk'],
    ['synth - --where total_expertise>=3', 'must be an upper bound that stands alone'],
    ['synth - --where total_potential=3', 'must be an upper bound that stands alone'],
    ['synth - --where total_potential+total_cost<=30', 'must be an upper bound that stands alone'],
    ['synth - --where total_potential<0', 'No attack can meet the bound on total_potential'],
    ['synth - --where total_expertise<=guru', 'expertise has no level "guru". It has: layman, proficient,'],
  ])('%s is refused', async (command, message) => {
    expect(await aftermath(command, SHOP)).toMatchObject({
      code: 2,
      out: '',
      err: expect.stringContaining(message),
    });
  });

  test('a model with no goal is told how to get one', async () => {
    for (const command of ['assess -', 'defend - --by risk'])
      expect(await aftermath(command, 'toplevel a; a;')).toMatchObject({
        code: 2,
        err: expect.stringContaining('has no goal'),
      });
  });
});

describe('defend', () => {
  test('by risk, each plan has the risk of every goal, and a budget gets a recommendation', async () => {
    const { baseline, plans, recommendation } = await json('defend - --by risk --budget 60', SHOP);
    expect(baseline).toEqual({ risks: { till: 4, data: 2 } });
    expect(plans).toEqual([
      { deploy: [], price: '0', risks: { till: 4, data: 2 } },
      { deploy: ['lock'], price: '20', risks: { till: 2, data: 2 } },
    ]);
    expect(recommendation).toMatchObject({ verdict: 'buy', deploy: ['lock'], price: '20' });
    expect((await aftermath('defend - --by risk --csv', SHOP)).out).toContain(
      'risk of till,risk of data\n0,,4,2\n20,lock,2,2\n70,lock; token,2,0',
    );
  });

  test('a budget names the next gain, where there is one', async () => {
    const within = async (budget) =>
      (await aftermath(`defend - --by risk --budget ${budget}`, SHOP)).out.replace(/\n +/g, ' ');
    expect(await within(19)).toContain(
      'budget of 20: with lock, the risk then falls from 4 to 2 for “till”.',
    );
    expect(await within(20)).toContain('budget of 70: with lock and token, the risk then falls from 2 to 0');
    expect(await within(70)).not.toContain('next gain');
  });

  test('a next gain that gives up an earlier one says so', async () => {
    const model = `include "iso21434"; till or pick impact=severe; data or phish impact=moderate;
      pick window=easy; phish window=easy;
      defense lock price=80 blocks pick; defense token price=50 blocks phish;`;
    const { out } = await aftermath('defend - --by risk --budget 60', model);
    expect(out.replace(/\n +/g, ' ')).toContain(
      'with lock, the risk then falls from 5 to 0 for “till”.\nIn return, the risk rises from 0 to 3 for “data”.',
    );
  });

  test.each(['risk', 'cost'])('advice by %s names the requirements that it leaves unmet', async (aim) => {
    const model = `${SHOP} require R1 till risk <= 2; require R2 data risk <= 1;
      require R3 data impossible waived="accepted";`;
    const advice = (budget) => `defend - --by ${aim} --budget ${budget}`;
    const unmet = async (budget) => (await json(advice(budget), model)).recommendation.unmet;
    expect(await unmet(0)).toEqual({ failing: ['R1', 'R2'], unknown: [] });
    expect(await unmet(20)).toEqual({ failing: ['R2'], unknown: [] });
    expect((await aftermath(advice(20), model)).out).toContain(
      'Warning: This leaves requirements unmet: R2.',
    );
    expect((await aftermath(advice(70), model)).out.includes('unmet')).toBe(aim === 'cost');
  });

  test('without --by, it points to the risks', async () => {
    for (const args of ['defend -', 'defend - --budget 0'])
      expect((await aftermath(args, SHOP)).out).toMatch(
        /^This goes by cost, for “\w+” alone, and not by risk\.\n`--by risk` weighs all goals/,
      );
    expect((await aftermath('defend - --json', SHOP)).err).toContain('`--by risk` weighs all goals');
  });

  test('advice about one of several goals names it in its headline', async () => {
    const { out } = await aftermath('defend - --by cost --budget 0 --top data', SHOP);
    expect(out).toMatch(/^For “data” alone, buy nothing: /);
  });

  test('a weight named risk stays the aim', async () => {
    const text = 'weight risk; toplevel T; T or a b; a risk=3; b risk=1; defense d price=1 blocks a;';
    expect((await json('defend - --by risk', text)).plans.map(({ best }) => best)).toEqual(['3', '1']);
  });
});

describe('in other questions', () => {
  test('one proficient attacker can take many proficient steps', async () => {
    const text =
      'include "iso21434"; toplevel T; T and a b c; a expertise=proficient; b expertise=proficient; c expertise=proficient;';
    const { scenarios } = await json('synth - --where total_expertise<=proficient', text);
    expect(scenarios).toMatchObject([{ totals: { expertise: '3', potential: '3' } }]);
  });

  test('a step that is ruled out can still succeed where it does not count', async () => {
    // `X` fails at time 1 only if both a and b succeed. Otherwise it waits for `slow`.
    const text = `rating skill high=5; toplevel T; T sor X c; X xor a b slow;
      a time=1 skill=high; b time=1 skill=high; slow time=9 skill=high; c time=1;`;
    expect(await json('synth - --where total_skill<=0', text)).toMatchObject({
      fastest: '2',
      scenarios: [{ steps: ['c'] }],
    });
  });

  test('no attack on the top does not pass for none on any goal', async () => {
    const { out } = await aftermath('synth - --top data --attacker kid', SHOP);
    expect(out).toContain('No attack is possible on data within these bounds');
    expect(out).toContain("This is about data alone, and not about the model's other goals.");
  });

  test('lists, fronts and thresholds go by the potential', async () => {
    expect(stepsOf(await json('synth - --sort potential --undeploy-all', SHOP))).toEqual(['hack', 'pick']);
    expect((await json('pareto - --axes cost,potential --undeploy-all', SHOP)).points).toHaveLength(2);
    const text =
      'rating skill high=5; param p in [0, 20]; toplevel T; T or a b; a cost=p; b cost=1 skill=high;';
    const { thresholds } = await json('synth - --where total_cost<=10', text);
    expect(thresholds.find(({ measure }) => measure === 'potential').stretches).toMatchObject([
      { to: '10' },
      { from: '10' },
    ]);
  });

  test('the automata cannot hold a bound on a rating', async () => {
    expect(await aftermath('export - --to imitator --attacker kid', SHOP)).toMatchObject({
      code: 1,
      err: expect.stringContaining('cannot hold a bound on expertise'),
    });
    expect((await aftermath('export - --to imitator --attacker hasty', SHOP)).out).toMatch(
      /total_time <= 3|3 >= total_time/,
    );
  });

  test('the report opens on the matrix, and advises by risk', async () => {
    const { out } = await aftermath('export - --to html', SHOP);
    expect([...out.matchAll(/<h2[^>]*>(.*?)</g)][0][1]).toBe('Risks');
    expect(out).toContain('aria-label="data, with no defense"');
    expect(out).toContain('the risk then falls from 4 to 2 for “till” and from 2 to 0 for “data”');
  });
});

describe('for probabilities', () => {
  const CHANCES = `include "iso21434"; toplevel T; T or a b c;
    a cost=10 prob=0.5; b cost=10 prob=0.2 expertise=expert; c cost=900 prob=0.1;
    defense harder price=1 hardens a expertise>=expert;
    attacker kid expertise<=proficient; attacker poor cost<=100 expertise<=proficient;
    attacker hasty time<=3; attacker weak potential<=3;`;

  test('ratings rule steps out, and the cost is the budget', async () => {
    const chance = async (flags) => (await json(`risk - ${flags}`, CHANCES)).probability;
    expect(await chance('')).toBeCloseTo(0.64, 12);
    expect(await chance('--attacker kid')).toBeCloseTo(0.55, 12);
    expect(await chance('--attacker poor')).toBeCloseTo(0.5, 12);
    expect(await chance('--attacker kid --deploy harder')).toBeCloseTo(0.1, 12);
  });

  test('a defense that raises a rating helps against those whom it stops', async () => {
    const plans = async (flags) =>
      (await json(`defend - --by probability ${flags}`, CHANCES)).plans.map(({ probability }) => probability);
    expect([await plans(''), await plans('--attacker kid'), await plans('--attacker poor')]).toEqual([
      [0.64],
      [0.55, 0.1],
      [0.5, 0],
    ]);
  });

  test.each([
    ['hasty', 'time'],
    ['weak', 'potential'],
  ])('the bound of %s is refused by name', async (name, measure) => {
    for (const command of [
      'risk -',
      'risk - --importance',
      'pareto - --axes cost,probability',
      'defend - --by probability',
    ])
      expect((await aftermath(`${command} --attacker ${name}`, CHANCES)).err).toContain(
        `"${name}" has a bound on ${measure}.`,
      );
  });
});

test('the car has no problem, and its advice spends on the gravest goal once the budget allows', async () => {
  const car = 'examples/car/car.dft';
  expect(await aftermath(`check ${car} examples/car/reflash.dft`)).toMatchObject({ code: 0, err: '' });
  const { baseline, plans } = await json(`defend ${car} --by risk`);
  expect(baseline.risks).toEqual({ 'disable the brakes': 4, 'steal the car': 4, 'track the driver': 2 });
  expect(plans.at(-1).risks['disable the brakes']).toBeLessThan(3);
});

test.each([
  ['impcat=severe', 'Did you mean `impact`?'],
  ['impcat="severe"', 'Did you mean `impact`?'],
  ['harm=severe', 'is an unknown attribute'],
  ['impact=severe expertize="expert"', 'Did you mean `expertise`?'],
])('gives no risks where the slip in %s would lose a goal or a rating', async (attributes, advice) => {
  const model = `include "iso21434"; a impact=negligible; b ${attributes};`;
  const { code, out, err } = await aftermath('assess -', model);
  expect([code, out]).toEqual([1, '']);
  expect(err).toContain(advice);
});

test('keeps a property whose text is a level, under a key of its own', async () => {
  const { goals } = await json(
    'assess -',
    'include "iso21434"; a impact=major severity="severe" by="expert";',
  );
  expect(goals[0].residual).toMatchObject({ potential: '0', risk: 4 });
});

describe('properties', () => {
  const model = `include "iso21434"; G or a b impact=major req="CSG-1";
    a capec="CAPEC-624"; b elapsed=longer note="hard"; defense D price=1 req="CSR-7" blocks a;`;

  test('of the goals and their easiest attacks are in the text', async () => {
    const { out } = await aftermath('assess -', model);
    expect(out).toMatch(/G +req: CSG-1\n[^]*a +capec: CAPEC-624\n/);
    expect(out).not.toContain('hard');
  });

  test('end the CSV of the goals, and that of the plans', async () => {
    const { out } = await aftermath('assess - --csv --deploy D', model);
    expect(out).toMatch(/,properties\r?\nG,.*CSG-1.*CAPEC-624.*hard/);
    expect((await aftermath('defend - --by risk --csv', model)).out).toMatch(
      /,properties\r?\n.*\r?\n1,D,.*CSR-7/,
    );
  });
});

test.each([
  ['time=5', 'cost<=1', '0'],
  // The second input starts only once the first has failed.
  ['time=5', 'time<=3', null],
  ['time=5 fails=never', 'cost<=1', null],
])('a SOR is no OR where more than logic decides: %s, for %s', async (first, bound, potential) => {
  const model = `include "iso21434"; G sor a b impact=major; a ${first} cost=9; b time=1 cost=1; attacker x ${bound};`;
  expect((await json('assess - --attacker x', model)).goals[0].residual.potential).toBe(potential);
});

test('a SOR is no OR where its first input has a cost of its own, and shares its steps', async () => {
  const model = (gate) =>
    `include "iso21434"; G ${gate} A B impact=major; A or s cost=9; B or s; s cost=1; attacker x cost<=1;`;
  const riskOf = async (gate) => (await json('assess - --attacker x', model(gate))).goals[0].residual.risk;
  expect([await riskOf('or'), await riskOf('sor')]).toEqual([4, 0]);
});

test('names the leaves that it takes for faults, as an unrated step with a chance is one', async () => {
  const { out } = await aftermath(
    'assess -',
    'include "iso21434"; G or phish b impact=major; phish prob=0.9; b elapsed=longer;',
  );
  expect(out).toContain('Taken as faults, with a chance but no cost or rating: phish.');
});
