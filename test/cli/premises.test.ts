import { describe, expect, test } from 'vitest';
import { aftermath, DEFENDED, json } from './support';

const field = (name) => `test/fixtures/field/${name}.dft`;
const HOSPITAL = [
  field('hospital'),
  '--set',
  'insider_price=20000',
  '--deploy',
  'Block Office macros',
  '--deploy',
  'Immutable backups',
];

describe.each(['synth', 'pareto', 'defend'])('%s', (command) => {
  test('says what was deployed, set, bounded and left open, and what an attack costs with no defense', async () => {
    const args = [command, ...HOSPITAL, '--where', 'total_time <= 500'];
    expect((await aftermath(args)).out).toContain(
      [
        'Deployed: Block Office macros, Immutable backups.',
        'With no defense, the cheapest attack costs 10,200.',
        'Set: insider_price = 20,000.',
        'Bounds: total_time <= 500.',
        'Open parameters take the values that suit the attacker, within: 1 <= crack_hours <= 200.',
      ].join('\n'),
    );
    expect(await json(args)).toMatchObject({
      question: {
        top: 'Ransom the hospital',
        deployed: ['Block Office macros', 'Immutable backups'],
        set: { insider_price: '20000' },
        where: ['total_time <= 500'],
        open: ['crack_hours'],
      },
      undefended: '10200',
    });
  });

  test('takes any node as the goal', async () => {
    const { out } = await aftermath([command, field('hospital'), '--top', 'Escalate']);
    expect(out).toMatch(/The goal is Escalate\..*\b600\b/s);
    const { code, err } = await aftermath([command, field('hospital'), '--top', 'Escalat']);
    expect([code, err]).toEqual([2, expect.stringContaining('Did you mean "Escalate"?')]);
  });

  test('marks steps of rate zero, and names the flag that skips them', async () => {
    const model = 'toplevel T; T or dummy a; dummy lambda=0 time=1 cost=0; a cost=5 time=2;';
    expect((await aftermath(`${command} -`, model)).out).toMatch(/--skip-zero-rates.*dummy \(rate 0\)/s);
    expect((await json(`${command} -`, model)).zeroRate).toEqual(['dummy']);
    expect((await aftermath(`${command} - --skip-zero-rates`, model)).out).toMatch(/^(?!.*dummy).*Skipped/s);
  });
});

test('an export takes a goal, and skips zero rates', async () => {
  const rows = async (flags) =>
    (await aftermath(`export ${field('zero-rate')} --to csv ${flags}`)).out
      .split('\n')
      .slice(1, -1)
      .map((row) => row.split(',')[1]);
  expect([await rows(''), await rows('--skip-zero-rates'), await rows('--top a')]).toEqual([
    ['dummy', 'a; b'],
    ['a; b'],
    ['a'],
  ]);
  const edges = async (flags) =>
    (await aftermath(`export ${field('zero-rate')} --to imitator ${flags}`)).out.match(/sync success_dummy/g)
      .length;
  expect(await edges('--skip-zero-rates')).toBe((await edges('')) - 1);
});

test('a skipped step of rate zero can still be forced', async () => {
  const model = 'toplevel T; T and d b; F fdep t d; d lambda=0; b lambda=1; t lambda=1;';
  expect((await json('synth -', model)).scenarios).toMatchObject([
    { steps: ['d', 'b'], zeroRate: ['d'] },
    { steps: ['b', 't'] },
  ]);
  expect((await json('synth - --skip-zero-rates', model)).scenarios).toMatchObject([
    { steps: ['b', 't'], forced: ['d'] },
  ]);
  expect((await aftermath('synth - --skip-zero-rates', DEFENDED)).err).toContain('plays no part');
});

describe('two scenarios with the same steps', () => {
  test('are both counted in the heading, and told apart in the thresholds', async () => {
    const { out } = await aftermath(`synth ${field('same-steps')}`);
    expect(out).toMatch(/^2 scenarios:.*p <= 5 .* scenario 1\np > 5 .* scenario 2\n$/s);
    const { count, thresholds } = await json(`synth ${field('same-steps')}`);
    expect([count, thresholds[0].stretches.map(({ totals }) => totals.cost)]).toEqual(['1', ['p + 1', '6']]);
  });

  test('are not taken for one when the list is cut', async () => {
    const { out } = await aftermath(`synth ${field('same-steps')} --limit 1`);
    expect(out).toMatch(/^At least 1 scenario:.*p > 5 +6 +x\n$/s);
  });
});

describe('defend', () => {
  test('says that prices are on top, ranks the steps, and names the defenses that never help', async () => {
    const { out } = await aftermath(['defend', ...HOSPITAL]);
    expect(out).toMatch(/\n0 +13,620 +\(nothing more\)\n.*on top of what is deployed/s);
    expect(out).toMatch(
      /alone or with others:\s+Managed service accounts\.\n.*\n28,050 +121 +Scan perimeter\n/s,
    );
  });

  test('shows the baseline beside free defenses, and says that prices are missing', async () => {
    const { out } = await aftermath(`defend ${field('free-defenses')}`);
    expect(out).toMatch(/\n0 +5 +\(nothing\)\n0 +9 +lock\n\nPrices are missing.*: lock\./);
    expect(await json(`defend ${field('free-defenses')}`)).toMatchObject({
      baseline: '5',
      undefended: '5',
      free: ['lock'],
    });
  });

  test('does not say that a defense never helps when it is merely too dear, or helps only with another', async () => {
    const model = `${DEFENDED} defense guard price=999 blocks door; defense sign price=1 blocks shed; shed;`;
    expect(await json('defend - --budget 25', model)).toMatchObject({ neverHelp: ['sign'], undecided: [] });
  });
});
