import { describe, expect, test } from 'vitest';
import { picturesIn } from '../../server/src/presentation/blocks';
import { having, textsOf } from '../drawing/markup';
import { example, opened } from './stage';

const [IOT, HOSPITAL, PUMPS] = ['iot', 'hospital', 'pumping-station'].map(example);
const FAULTS = 'toplevel T; T or G c; G and a b; a lambda=1; b lambda=1; c prob=0.5;';
const BARE = 'toplevel T; T or a b; a; b;';

test.each([
  ['attacks', HOSPITAL, ['Summary', 'Scenarios', 'Tree', 'Trade-offs', 'Defenses']],
  ['no defenses', IOT, ['Summary', 'Scenarios', 'Tree', 'Trade-offs']],
  ['faults', FAULTS, ['Summary', 'Scenarios', 'Tree', 'Probability']],
  ['both', PUMPS, ['Summary', 'Scenarios', 'Tree', 'Probability', 'Trade-offs', 'Defenses']],
  ['no figures', BARE, ['Summary', 'Scenarios', 'Tree']],
])('a model with %s opens on the summary, and has the pages that it has figures for', (_, text, tabs) => {
  const stage = opened(text);
  expect([having(stage.page, 'aria-selected', 'true')[0].text, stage.tabs]).toEqual(['Summary', tabs]);
});

test.each([
  [FAULTS, 0],
  [BARE, 1],
])('what %s does not measure is on no page, and is mentioned %i times', (text, times) => {
  const stage = opened(text).select(0);
  const all = stage.tabs.map((tab) => stage.open(tab.toLowerCase()).page[0].text).join('\n');
  expect(all).not.toMatch(/cost 0|time 0( |$)|cheapest|fastest|cost ≤/m);
  expect(all.split('to see them')).toHaveLength(times + 1);
});

describe('the summary', () => {
  test('says what the best attack is, and what to buy', () => {
    const stage = opened(HOSPITAL).amend({ maxPrice: '10,000' });
    expect(stage.textOf('best')[0]).toMatch(
      /45 scenarios: cheapest 10,000, fastest 16.5.*lead to “Ransom the hospital”. The cheapest:.*Recruit insider/,
    );
    expect(stage.textOf('recommendation')[0]).toMatch(/Buy Immutable backups for 8,000.*more damaging/);
    expect(stage.amend({ maxPrice: '7999' }).textOf('recommendation')[0]).toContain('Buy nothing');
  });

  test('tells attacks from accidents, and says how likely the top is', () => {
    const stage = opened(PUMPS);
    expect(stage.textOf('best')[0]).toMatch(
      /5 attacks, cheapest 200, fastest 1; 2 accidents.*The cheapest attack:cost 200.*generator fault.*\(fault\)/,
    );
    expect(stage.textOf('probability')[0]).toContain('by time 8,760: 0.68');
  });

  test('follows the kind and the number of faults that are chosen', () => {
    const stage = opened(PUMPS);
    expect(stage.amend({ kind: 'accident' }).textOf('best')[0]).toContain('The likeliest accident:');
    expect(stage.amend({ kind: 'default', faults: '0' }).textOf('best')[0]).toContain(
      '3 attacks, cheapest 700, fastest 2; no accident',
    );
    expect(stage.textOf('probability')[0]).toContain('by time 8,760: 0.68');
  });

  test('is not narrowed or sorted with the list', () => {
    const stage = opened(HOSPITAL);
    const before = stage.textOf('best');
    expect(stage.amend({ sort: 'time', avoids: ['Recruit insider'] }).textOf('best')).toEqual(before);
  });
});

describe('the scenarios', () => {
  test('have their formulas and what they rest on', () => {
    const stage = opened(IOT, 'scenarios');
    expect(stage.textOf('scenario')).toEqual([
      expect.stringContaining(
        'cost 180 + CostFindLAN_AP time 11.5 steps get_credentials find_LAN_access_port',
      ),
      expect.stringMatching(/cost 232 time 11.5 to max\(11.5, 1.5 \+ tMax_Break\)/),
    ]);
    expect(stage.textOf('scenarios')[0]).toContain('tMax_Break >= 2.');
  });

  // Five ways in, three to escalate and three to extort.
  test.each([
    [{ uses: ['Compromise MRI vendor'] }, '9 scenarios'],
    [{ avoids: ['Recruit insider'] }, '36 scenarios'],
    [{ uses: ['Harvest staff emails', 'Dump LSASS'], avoids: ['Wipe backup server'] }, '2 scenarios'],
    [{ uses: ['gone'] }, '45 scenarios'],
    [{ avoids: ['Push via GPO'] }, 'No scenario uses and avoids these steps'],
  ])('are narrowed by %j, listed or not', (change, count) => {
    const { page } = opened(HOSPITAL, 'scenarios').amend(change);
    expect(having(page, 'class', 'lead').map(({ text }) => text.split(/[:.]/)[0])).toEqual([count]);
  });
});

describe('the tree', () => {
  test('is faded while its shades or its lit scenario are of another question', () => {
    const stage = opened(
      'toplevel T; T or a b; a cost=1 prob=0.5; b cost=2 prob=0.1; defense d blocks a;',
      'tree',
    );
    const isFaded = () =>
      having(stage.page, 'class', 'result stale').some(({ text }) => text.includes('T (OR)'));
    stage.store.actions.amend({ deploy: ['d'] });
    stage.answerOnce(1);
    expect(isFaded()).toBe(true);
    stage.amend({ deploy: [] }).select(0).open('tree');
    expect(isFaded()).toBe(false);
    stage.amend({ deploy: ['d'], where: 'zz' });
    expect(isFaded()).toBe(true);
  });

  test('lights the selected scenario', () => {
    const lit = having(opened(IOT).select(0).open('tree').page, 'data-lit', 'step');
    expect(lit.map(({ attributes }) => attributes['data-node']).sort()).toEqual([
      'exploit_software_vulnerability',
      'find_LAN_access_port',
      'get_credentials',
      'run_malicious_script',
      'spoof_MAC_address',
    ]);
  });

  test('shades the leaves by importance, but not by that of another question', () => {
    const stage = opened('param p; toplevel T; T or a b; a prob=p; b prob=0.5;', 'tree');
    const shaded = () => having(stage.page, 'data-node', 'b')[0].text;
    stage.amend({ values: [{ name: 'p', text: '0.5' }] });
    // From 0.75 to 0.5.
    expect(shaded()).toContain('importance 33%');
    stage.amend({ values: [] });
    expect(shaded()).not.toContain('importance');
  });
});

describe('the probability', () => {
  test('is not confused with a weight of that name', () => {
    const stage = opened(
      'weight probability; toplevel T; T or a b; a cost=100 prob=0.9 probability=3; b prob=0.01 probability=7;',
    );
    expect(stage.textOf('best')[0]).not.toContain('likeliest');
    expect([stage.open('probability').textOf('likeliest'), stage.textOf('refusal')]).toEqual([
      [],
      [expect.stringContaining('another name')],
    ]);
  });

  test('has its curve, scenarios and leaves', () => {
    const stage = opened(PUMPS, 'probability');
    expect(textsOf(stage.page, 'h2')).toEqual([
      'Over time',
      'The likeliest scenarios',
      'The leaves that matter most',
      'What if',
    ]);
    expect(stage.textOf('scenario')).toHaveLength(5);
    expect(stage.textOf('importance')[0]).toMatch(/todrain fuel 47%0.365/);
  });

  test('follows the mission time', () => {
    // 1 - exp(-2)
    const stage = opened('toplevel a; a lambda=1;').amend({ time: '2' });
    expect(stage.textOf('answer')).toEqual(['probability 0.865 · 1 scenario']);
  });

  test('of an open parameter is a curve with its limit, and the notice names no flag', () => {
    const stage = opened(
      'param p in [0, 1]; toplevel T; T or a b; a prob=p; b prob=0.5;',
      'probability',
    ).amend({
      failAbove: '0.9',
    });
    expect(stage.textOf('sweep')[0]).toContain('exceeds 0.9 for p from 0.8 to 1');
    expect(stage.textOf('refusal')).toEqual([
      'The probability depends on the parameter p. Give it a value under "What if".',
    ]);
  });

  test('of a model with maintenance waits for the switch that the notice names', () => {
    const stage = opened('toplevel a; a lambda=1 maintain=2;');
    expect(stage.textOf('refusal')[0]).toContain('the switch "ignore repair"');
    expect(stage.textOf('whatIf')[0]).toContain('ignore repair');
    expect(stage.amend({ withoutRepair: true }).textOf('page-summary')[0]).toMatch(
      /0.632.*Repair and inspection are ignored/,
    );
  });

  test('is given above a negation, once the measure allows it', () => {
    const stage = opened('mission 1; toplevel n; n not a; a lambda=1;');
    expect(stage.textOf('refusal')[0]).toContain('the list "measure"');
    expect(stage.amend({ metric: 'unavailability' }).textOf('probability')[0]).toContain(
      'Unavailability at time 1: 0.367879',
    );
  });

  test('of a scenario ranks nothing in a repaired system, unless the list is sorted by it and says what it is', () => {
    // By PFDavg b comes first, with 0.05 against 0.005. Unrepaired, a would.
    const stage = opened('mission 1; measure pfd; toplevel T; T or a b; a lambda=1 test=0.01; b lambda=0.1;');
    expect(stage.textOf('best')[0]).not.toMatch(/likeliest|probability/);
    expect(stage.open('probability').textOf('likeliest')).toEqual([]);
    expect(stage.open('scenarios').amend({ sort: 'probability' }).textOf('scenarios')[0]).toContain(
      'takes nothing as repaired or tested',
    );
  });

  test('offers no measure where nothing is repaired', () => {
    expect(opened('mission 1; toplevel a; a lambda=1;').textOf('whatIf')[0]).not.toContain('measure');
  });

  test('is given where scenarios are refused', () => {
    const stage = opened('toplevel G; G and a b; D fdep t G; a prob=0.5; b prob=0.5; t prob=0.2;');
    // 1 - 0.75 * 0.8
    expect([stage.textOf('answer'), stage.textOf('refusal').length]).toEqual([['probability 0.4'], 1]);
  });
});

describe('the trade-offs', () => {
  test('plot a parameter that matters, and give one that does not a sentence', () => {
    const stage = opened(HOSPITAL, 'trade-offs');
    expect(having(stage.page, 'data-threshold').map(({ text }) => text)).toEqual(['200']);
    expect(stage.textOf('thresholds')[0]).toContain('crack_hours does not change the lowest time (16.5).');
  });

  test('select a point that lies beyond the list', () => {
    const stage = opened('toplevel T; T or a b; a time=9 cost=1; b time=1/3 cost=5;', 'trade-offs').amend({
      limit: 1,
    });
    stage.amend({
      selected: picturesIn('front', stage.props.session.parts.front.blocks)[0].points.at(-1).identity,
    });
    expect(stage.last('mark').steps).toMatchObject([{ name: 'b' }]);
    expect(textsOf(stage.page, 'tr')).toEqual(expect.arrayContaining(['19a Select', '51/3b Selected']));
  });

  test('keep, of a list of steps that is cut short, those that few other lists have', () => {
    const long = 'c1 c2 c3 c4 c5 c6';
    const leaves = long.replace(/\w+/g, '$&;');
    const text = `param p; toplevel T; T or A z; A and ${long} B; B or x y; ${leaves} x cost=2*p; y cost=1+p; z cost=9;`;
    expect(opened(text, 'trade-offs').textOf('thresholds')[0]).toMatch(/c3 x and 3 more.*c3 y and 3 more/);
  });

  test('draw a scenario that would squeeze the front into a corner only once it is selected', () => {
    const stage = opened(
      'toplevel T; T or a b c; a time=2 cost=1; b time=1 cost=2; c time=2 cost=900;',
      'trade-offs',
    );
    const plot = () => textsOf(stage.page, 'svg')[0];
    expect(plot()).toContain('1 far off, not drawn');
    expect(plot()).not.toContain('cost 900');
    stage.select(2).open('trade-offs');
    expect(plot()).toContain('cost 900');
  });
});

describe('the defenses', () => {
  test('have one recommendation with before and after, which deploying it does not change', () => {
    const stage = opened(HOSPITAL, 'defenses').amend({ maxPrice: '10000', deploy: ['Immutable backups'] });
    expect(textsOf(stage.page, 'tr').slice(1, 4)).toEqual([
      'Cost of the cheapest attack10,00013,200better',
      'Time of the fastest attack16.524.5better',
      'Damage of the cheapest attack3,050,0003,400,000worse',
    ]);
    expect(stage.textOf('recommendation')[0]).toMatch(/Deployed.*What this assumes.*starts from no defense/);
    expect(stage.textOf('answer')[0]).toContain('cheapest 13,200');
  });

  test('go by the aim that is chosen', () => {
    const stage = opened(PUMPS, 'defenses').amend({ maxPrice: '400' });
    expect(stage.textOf('recommendation')[0]).toContain('Buy fuel lock for 400');
    expect(stage.amend({ aim: 'cost' }).textOf('recommendation')[0]).toContain('Buy nothing');
  });

  test('cut a very long ranking short, and say so', () => {
    const leaves = Array.from({ length: 120 }, (_, index) => `x${index}`);
    const { page } = opened(`toplevel T; T and ${leaves.join(' ')}; ${leaves.join('; ')};`, 'defenses');
    expect(textsOf(page, 'tr').filter((row) => row.includes('no attack'))).toHaveLength(101);
    expect(textsOf(page, 'tr').at(-2)).toBe('Left out: 19 rows.');
  });
});
