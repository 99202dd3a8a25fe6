import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compareFigure } from '../../server/src/analysis/requirements/judgement';
import { rational } from '../../server/src/geometry';
import { endlessModel } from '../lsp/endless';
import { temporaryFolders } from '../support/folders';
import { aftermath, DEFENDED, json } from './support';

const folderWith = temporaryFolders();

const VAULT = `
  unit time min; unit cost EUR;
  param response in [1, 30]; param crack in [5, 20]; param bribe in [0, 1000]; param tools in [0, 2000];
  toplevel theft; theft or breakin insider; breakin por open guard; open sand fence safe;
  fence time=2 cost=tools; safe time=crack cost=100; guard time=response fails=never; insider cost=bribe time=60;`;

async function verified(text, flags: string[] = []) {
  const { code, requirements } = await json(['verify', '-', ...flags], text);
  return { code, ...requirements[0] };
}

describe('a verdict', () => {
  it.each([
    ['cost >= 4', 'holds', '4'],
    ['cost > 4', 'fails', '4'],
    ['cost <= 10', 'holds', '10'],
    ['cost < 10', 'fails', '10'],
    ['time >= 1', 'holds', '1'],
    ['time > 1', 'fails', '1'],
    ['time <= 5', 'holds', '5'],
    ['time < 5', 'fails', '5'],
    ['impossible', 'fails', undefined],
  ])('on %s is that it %s', async (bound, verdict, value) => {
    const found = await verified(`${DEFENDED} require R in ${bound};`);
    expect(found).toMatchObject({ verdict, code: verdict === 'holds' ? 0 : 4, ...(value && { value }) });
    expect(found.steps?.length).toBe(verdict === 'holds' ? undefined : 1);
  });

  it('holds at a strict bound that attacks only come ever closer to', async () => {
    const text =
      'toplevel a; a mintime=1 maxtime=9; attacker slow time>5; require R a time > 5 attacker=slow;';
    const { code, out } = await aftermath('verify -', text);
    expect([code, out]).toEqual([0, expect.stringContaining('shortest time just above 5')]);
  });

  it.each([
    ['cost <= 10', '', '11'],
    ['damage <= 10', '', '50'],
    ['time <= 3', '', '7'],
    ['damage <= 10', 'prob=0.1', '50'],
  ])('finds a breach of %s in a redundant scenario %s', async (bound, chance, value) => {
    const first = `a time=2 ${chance || 'cost=1'};`;
    const text = `toplevel T; T or A G; A sand a; G sand b a; ${first} b time=2 cost=10 damage=50;`;
    const slow =
      'toplevel T; T or A G; A sand b a; G sand c a; a time=1 cost=1; b time=1 cost=1; c time=6 cost=1;';
    expect(await verified(`${bound[0] === 't' ? slow : text} require R T ${bound};`)).toMatchObject({
      verdict: 'fails',
      value,
    });
  });

  it('leaves accidents out of a bound, and not out of `impossible`', async () => {
    const text = 'toplevel T; T or f a; f prob=0.1; a cost=9; defense d deployed blocks a;';
    expect(await verified(`${text} require R T cost >= 5;`)).toMatchObject({ verdict: 'holds', value: null });
    expect(await verified(`${text} require R T impossible;`)).toMatchObject({ code: 4, steps: ['f'] });
  });

  it('is given for a waived requirement, which changes no exit code', async () => {
    const text = `${DEFENDED} require R in impossible waived="until May"; require S in cost >= 1;`;
    expect(await verified(text)).toMatchObject({ code: 0, verdict: 'fails', waived: 'until May' });
    expect((await aftermath('verify -', text)).out).toMatch(/^1 of 2 requirements holds, and 1 is waived/);
  });
});

describe('`depends`', () => {
  it.each([
    ['breakin impossible', ['--set', 'crack=8'], 'holds when response is below 10 min'],
    ['breakin impossible', [], 'holds when response is below 2 min + crack'],
    ['theft time > 15', [], 'holds when crack is above 13 min or response is below 2 min + crack'],
    [
      'theft cost >= 500',
      [],
      'holds when bribe is at least €500, and either tools is at least €400 or response is below 2 min + crack',
    ],
  ])('words %s %s', async (claim, flags, words) => {
    const found = await verified(`${VAULT} require R ${claim};`, flags);
    expect(found).toMatchObject({ code: 4, verdict: 'depends', sentence: `R ${words}.` });
  });

  it.each([
    ['T and a b; a cost=p; b cost=2*q;', 'cost > 10', 'p + 2*q is above 10'],
    ['T or a b; a cost=p; b cost=20-p;', 'cost >= 5', 'p is from 5 to 15'],
    ['T or a b; a cost=p; b cost=20-p;', 'cost > 5', 'p is above 5 but below 15'],
    ['T or a b; a cost=p; b cost=20-p;', 'cost >= 10', 'p is 10'],
  ])('words the region of %s', async (nodes, bound, words) => {
    const text = `param p in [0, 20]; param q; toplevel T; ${nodes} require R T ${bound};`;
    expect((await verified(text)).sentence).toBe(`R holds when ${words}.`);
  });

  it('gives the values at which it fails as a scenario gives its regions, within any bounds on them', async () => {
    const text = `${VAULT} require R theft cost >= 500;`;
    const { failsWhen } = await verified(text, ['--set', 'crack=8']);
    expect(failsWhen.map((each) => each.sort())).toEqual([
      ['bribe < 500'],
      ['response >= 10', 'tools < 400'],
    ]);
    const narrowed = await verified(text, ['--set', 'tools=400', '--where', 'bribe >= 100']);
    expect(narrowed.failsWhen.map((each) => each.sort())).toEqual([['bribe < 500', 'bribe >= 100']]);
  });

  it('leaves out the values at which faults alone would do', async () => {
    const text = `param t in [0, 9]; toplevel T; T or G H; G por f r; H and f a;
      f time=3 prob=0.1; r time=t cost=99 fails=never; a cost=1; require R T cost >= 5;`;
    expect((await verified(text)).failsWhen).toEqual([['t < 3']]);
  });
});

describe('a bound on a probability', () => {
  const PUMP = 'toplevel a; a lambda=0.001;';
  const COINS = 'toplevel T; mission inf; T or a b; a prob=0.1; b prob=0.2;';

  it.each([
    ['<= 0.28', 'holds'],
    ['< 0.28', 'fails'],
    ['>= 28%', 'holds'],
    ['> 0.28', 'fails'],
    ['< 0.2800001', 'unknown'],
  ])('of %s on a figure of 0.28 %s', async (bound, verdict) =>
    expect(await verified(`${COINS} require R T unreliability ${bound};`)).toMatchObject({
      verdict,
      value: 0.28,
    }),
  );

  it.each([
    ['bounds', [0.1, 0.2], undefined, { verdict: 'holds' }],
    ['bounds', [0.1, 0.2], 'time', { verdict: 'unknown', why: 'time' }],
    ['bounds', [0.1, 0.6], undefined, { verdict: 'unknown', why: 'range' }],
    ['order', [0.1, 0.6], undefined, { verdict: 'unknown', why: 'range' }],
    ['estimate', [0.1, 0.2], undefined, { verdict: 'unknown', why: 'estimate' }],
    ['estimate', [0.6, 0.7], undefined, { verdict: 'fails' }],
    ['bounds', [0.6, 1], 'time', { verdict: 'fails' }],
  ])('below 0.5 judges a figure of the kind %s from %s, stopped by %s', (method, range, stopped, judged) => {
    const claim = { operator: '<', limit: rational(1n, 2n) };
    expect(compareFigure({ method, range, stopped }, claim)).toEqual(judged);
  });

  it.each([PUMP, 'toplevel a; a prob=0.1;'])('needs a stated mission time in %s', async (model) => {
    const text = `${model} require R a unreliability < 0.5;`;
    expect(await verified(text)).toMatchObject({ code: 3, verdict: 'unknown', why: 'refused' });
    expect(await verified(text, ['--time', '100'])).toMatchObject({ code: 0, verdict: 'holds' });
  });

  it('has a margin that is certain where the figure is monotone', async () => {
    const text =
      'param r = 1e-3 in [1e-4, 1e-1]; mission 100; toplevel a; a lambda=r; require R a unreliability < 0.5;';
    const { margins } = await verified(text);
    // ln 2 / 100
    expect(margins).toEqual([
      { parameter: 'r', from: '0.0001', to: '0.00693147', includesFrom: true, includesTo: true },
    ]);
    expect(await verified(text, ['--open', 'r'])).toMatchObject({
      code: 4,
      sentence: 'R holds when r is at most 0.00693147.',
    });
  });

  it('rounds a margin to the safe side, and leaves out an end that breaks the bound', async () => {
    const margin = async (leaf, bound) =>
      (await verified(`param p = 0.1 in [0, 1]; mission 1; toplevel a; a ${leaf}; require R a ${bound};`))
        .margins[0];
    // ln 2 is 0.69314718, and -ln 0.6 is 0.51082562.
    expect(await margin('lambda=p', 'unreliability < 0.5')).toMatchObject({ to: '0.693147' });
    expect(await margin('lambda=p', 'unreliability < 0.4')).toMatchObject({ to: '0.510825' });
    expect(await margin('prob=p', 'unreliability < 0.5')).toMatchObject({ to: '0.5', includesTo: false });
    expect(await margin('prob=p', 'unreliability <= 0.5')).toMatchObject({ to: '0.5', includesTo: true });
  });

  it('proves a margin where the figure is not monotone', async () => {
    const text = `param r = 0.001 in [0.001, 1]; mission 100; toplevel T; T pand a b; a lambda=0.02; b lambda=r;
      require R T unreliability < 0.2;`;
    // The figure is 1 - exp(-100 r) - r / (r + 0.02) * (1 - exp(-100 (r + 0.02))).
    const figure = (r) => 1 - Math.exp(-100 * r) - (r / (r + 0.02)) * (1 - Math.exp(-100 * r - 2));
    const [{ to, sampled }] = (await verified(text)).margins;
    expect([sampled, figure(Number(to)) < 0.2, figure(1.02 * to) < 0.2]).toEqual([undefined, true, false]);
  });

  it('finds a breach that lies between the samples', async () => {
    // At TI = 125 the last test falls on the end, so the figure is 1 - exp(-0.125) = 0.117503.
    const text = `param TI = 50 in [10, 910]; mission 1000; toplevel a; a lambda=1e-3 test=TI;
      require R a unavailability < 0.117;`;
    const [{ to, sampled }] = (await verified(text)).margins;
    expect([sampled, to > 122, to <= 125]).toEqual([undefined, true, true]);
  });

  it('says that a margin is sampled where no bound proves it', async () => {
    const text = `param r = 0.01 in [0.001, 1]; mission 100; toplevel a; a lambda=r; require R a unreliability > 0.5;`;
    expect((await aftermath('verify -', text)).out).toContain(
      'R holds while r is at least 0.00693148, as far as sample values show.',
    );
  });

  it('holds with an open parameter only if it does over the whole range', async () => {
    const text = (range) =>
      `param r in ${range}; mission 100; toplevel a; a lambda=r; require R a unreliability`;
    expect((await verified(`${text('[0, 0.001]')} < 0.1;`)).verdict).toBe('holds');
    expect((await verified(`${text('[0, inf]')} < 0.1;`)).verdict).toBe('unknown');
    const slow =
      'param t in [0, 20]; mission 10; toplevel a; a time=t prob=0.5; require R a unreliability > 0.4;';
    expect((await verified(slow)).verdict).toBe('depends');
  });

  it('has a plan that meets it for all values of an open rate or interval', async () => {
    // The PFDavg is about lambda TI / 2.
    const text = `param TI in [1, 2]; mission 10; toplevel a; a lambda=0.01 test=TI; require R a pfd < 0.002;
      defense weak price=1 hardens a lambda*=0.3; defense strong price=2 hardens a lambda*=0.1;`;
    expect((await json('defend - --by requirements', text)).plans).toEqual([
      { deploy: ['strong'], price: '2' },
    ]);
  });

  it.each([
    ['1y', 'holds while T is at most 15,230 h (about 1.73 y)'],
    ['2y', 'would hold while T is at most 15,230 h (about 1.73 y)'],
  ])('rounds a rough time towards where it holds, from %s', async (usual, words) => {
    const text = `param T = ${usual} in [1h, 3y]; toplevel a; a time=T; require R a time <= 15230h;`;
    expect((await aftermath('verify -', text)).out).toContain(words);
  });

  it('proves where one that fails would hold', async () => {
    const text = (range) =>
      `param TI = 2y ${range}; mission 12y; toplevel a; a lambda=300 FIT test=TI; require R a pfd < 1e-3;`;
    // The mean of lambda t over whole intervals and the rest, which is within 0.1% of the PFDavg and above it.
    const figure = (t) => (3e-7 * (Math.floor(105_120 / t) * t ** 2 + (105_120 % t) ** 2)) / 2 / 105_120;
    const [{ wouldHold }] = (await verified(text('in [1 month, 5y]'))).margins;
    expect(wouldHold).toEqual([
      { from: '730', to: expect.any(String), includesFrom: true, includesTo: true },
    ]);
    const to = Number(wouldHold[0].to);
    expect([figure(to) < 1.001e-3, figure(1.02 * to) < 1e-3]).toEqual([true, false]);
    expect((await aftermath('verify -', text(''))).out).toMatch(
      /R would hold while TI is from 73 d to 282\.5 d\.\n/,
    );
  });

  it.each([
    ['[0, 1]', '> 0.5', 'R would hold while p is above 0.5, as far as sample values show.'],
    ['[0.1, 1]', '< 0.05', 'R fails over the whole range of p, as far as sample values show.'],
  ])('hedges what it cannot prove of one that fails, in %s', async (range, bound, sentence) => {
    const text = `param p = 0.2 in ${range}; mission 1; toplevel a; a prob=p; require R a unreliability ${bound};`;
    expect((await aftermath('verify -', text)).out).toContain(sentence);
  });

  it('gives the margin of the trip system', async () => {
    const { requirements } = await json('verify examples/trip.dft');
    expect(requirements[0]).toMatchObject({
      ...{ name: 'SIL 3', verdict: 'holds', value: expect.closeTo(0.000522893, 9) },
    });
    // The figure crosses the limit at 15,230.8 h.
    expect(requirements[0].margins).toEqual([
      { parameter: 'TI', from: '730', to: '15200', includesFrom: true, includesTo: true },
    ]);
  }, 60_000);
});

describe('a check that passes is sound', () => {
  const FAILING = `${DEFENDED} require R in cost >= 5;`;

  it('needs a requirement', async () => {
    const { code, err } = await aftermath('verify -', DEFENDED);
    expect([code, err]).toEqual([2, expect.stringContaining('has no requirement')]);
  });

  it.each([
    ['--top', 'door'],
    ['--limit', '1'],
    ['--kind', 'accident'],
    ['--faults', '0'],
    ['--measure', 'pfd'],
    ['--where', 'total_cost >= 5'],
    ['--set', 'typo=1'],
    ['--deploy', 'typo'],
    ['--attacker', 'typo'],
  ])('refuses %s %s', async (...flag) => {
    for (const command of [['verify'], ['defend', '--by', 'requirements']])
      expect(await aftermath([...command, '-', ...flag], FAILING)).toMatchObject({ code: 2, out: '' });
  });

  it.each([
    ['--deploy', 'bars'],
    ['--block', 'window'],
    ['--attacker', 'quick'],
  ])('says that it is under %s', async (...flag) => {
    const { code, out } = await aftermath(['verify', '-', ...flag], `${FAILING} attacker quick time<=2;`);
    expect([code, out]).toEqual([
      0,
      expect.stringMatching(/^Under the chosen conditions, the requirement holds/),
    ]);
    expect(out).toContain(flag[1]);
  });

  it('has no verdict on what is refused, and still gives the others', async () => {
    const text = 'toplevel a; a cost=1; b; P pand-excl a b; require R P impossible; require S a cost >= 1;';
    const { code, complete, requirements } = await json('verify -', text);
    expect([code, complete, ...requirements.map(({ verdict }) => verdict)]).toEqual([
      3,
      false,
      'unknown',
      'holds',
    ]);
    expect((await aftermath('verify -', `${text} require U a cost > 1;`)).code).toBe(4);
  });

  it('has no verdict at the time limit, which keeps no other requirement from its own', async () => {
    const all = `${endlessModel()} require R top cost >= 0; require S easy cost >= 1;`;
    const { code, requirements } = await json('verify - --timeout 3', all);
    expect([code, ...requirements]).toMatchObject([
      3,
      { verdict: 'unknown', why: 'time' },
      { verdict: 'holds' },
    ]);
  }, 30_000);

  it('gives the worst exit code of several files', async () => {
    const folder = folderWith({
      'good.dft': `${DEFENDED} require R in cost >= 1;`,
      'bad.dft': FAILING,
      'none.dft': DEFENDED,
    });
    const run = (...names) =>
      aftermath(['verify', '--json', ...names.map((name) => join(folder, `${name}.dft`))]);
    expect((await run('good', 'good')).code).toBe(0);
    expect((await run('good', 'none')).code).toBe(2);
    const { code, out } = await run('bad', 'none', 'good');
    expect([
      code,
      ...out
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).verdict),
    ]).toEqual([4, 'fails', undefined, 'holds']);
  });

  it("takes a template's requirements along, each with the attacker of its own file", async () => {
    const folder = folderWith({
      'unit.dft':
        'param c; toplevel t; t cost=c; attacker thief cost<=100; require R t impossible attacker=thief;',
      'car.dft':
        'toplevel T; T or A B; A use "unit.dft" c=50; B use "unit.dft" c=500; attacker thief cost<=1;',
    });
    expect((await json(['verify', join(folder, 'car.dft')])).requirements).toMatchObject([
      { name: 'A/R', node: 'A', verdict: 'fails' },
      { name: 'B/R', node: 'B', verdict: 'holds' },
    ]);
  });
});

describe('defend --by requirements', () => {
  const planOf = (requirements, flags = '') =>
    json(`defend - --by requirements ${flags}`.trim(), DEFENDED + requirements);

  it('gives the plan of lowest price', async () => {
    expect((await planOf('require R in cost >= 5;')).plans).toEqual([{ deploy: ['bars'], price: '20' }]);
    expect((await planOf('require R in cost >= 5; require S in time > 1;')).plans).toMatchObject([
      { price: '50' },
    ]);
    expect((await planOf('require R in cost >= 5 waived="no";')).plans).toEqual([{ deploy: [], price: '0' }]);
  });

  it('says that none does, and which requirement is to blame', async () => {
    const found = await planOf('require R in cost >= 5; require S in time > 1;', '--budget 25');
    expect(found).toMatchObject({ code: 0, complete: true, plans: [], hopeless: ['S'] });
  });

  it('does not say that where a requirement has no verdict', async () => {
    const found = await planOf('require R in unreliability < 0.1;');
    expect(found).toMatchObject({ code: 3, complete: false, plans: [], hopeless: [], undecided: ['R'] });
  });
});

it('a report has the verdicts of the requirements as they are written', async () => {
  const args = ['export', '-', '--to', 'html', '--where', 'total_cost >= 5'];
  const { out } = await aftermath(args, `${DEFENDED} require R in cost >= 5;`);
  expect(out).toContain('The requirement does not hold');
  expect(out).toContain('play no part in a verdict');
});

it('a report on goals has the verdicts before the risks', async () => {
  const { out } = await aftermath('export examples/car/car.dft --to html');
  const [verdicts, risks] = ['2 of 6 requirements do not hold', 'The highest risk is'].map((words) =>
    out.indexOf(words),
  );
  expect(verdicts).toBeGreaterThan(0);
  expect(verdicts).toBeLessThan(risks);
}, 120_000);

it('a report advises by the requirements where that is the aim', async () => {
  const { out } = await aftermath(
    'export - --to html --by requirements',
    `${DEFENDED} require R in cost >= 5;`,
  );
  expect(out).toContain('Buy bars for 20: all requirements then hold.');
});
