// What a person reads of a scenario: the order of its steps, its units and its words.
import { describe, expect, it } from 'vitest';
import { aftermath, json } from './support';

const EXAM = `
  unit cost EUR; param bribe in [0, 500];
  toplevel steal; steal sand enter photograph; enter or porter lock;
  photograph cost=15 time=10min; porter cost=bribe time=2h; lock cost=120 mintime=30min maxtime=2h;`;

async function linesOf(args, text, pattern) {
  const { out } = await aftermath(args, text);
  return out.split('\n').flatMap((line) => (pattern.test(line) ? line.trim().replace(/ +/g, ' ') : []));
}

describe("steps are in the tree's order", () => {
  it.each([
    ['under nested gates', 'T sand G a; G and c b; a; b; c;', ['c, b, a']],
    ['where a last step is shared', 'T or G H; G sand c a; H sand b a; a; b; c;', ['b, a', 'c, a']],
    ['where a first step is shared', 'T sand G H; G sand c b; H sand c a; a; b; c;', ['c, b, a']],
    ['under a SEQ', 'T and a b; S seq b a; a; b;', ['b, a']],
    ['under a PAND', 'T and a G; G pand b a; a; b;', ['b, a']],
  ])('%s', async (_, text, lists) => {
    const lines = await linesOf('synth -', `toplevel T; ${text}`, /steps /);
    expect(lines.map((line) => line.replace(/.*steps /, '')).sort()).toEqual(lists);
  });

  it.each(['pareto -', 'verify -', 'export - --to html'])('in %s', async (args) => {
    const { out } = await aftermath(args, `${EXAM} require R steal cost >= 100;`);
    const text = out.replace(/<svg[^]*?<\/svg>|<[^>]*>|,/g, '');
    expect(text).toContain('porter photograph');
    expect(text).not.toContain('photograph porter');
  });

  it('in a schedule, where they start together', async () => {
    const text = 'toplevel T; T sand b a; a time=1; b time=0;';
    expect(await linesOf('synth - --schedule', text, /^ {5}/)).toEqual(['at 0 b', '0 to 1 a']);
  });

  it('but in file order for programs', async () => {
    expect((await json('synth -', EXAM)).scenarios[0].steps).toEqual(['photograph', 'porter']);
    expect((await aftermath('synth - --csv', EXAM)).out).toMatch(/photograph\W+porter/);
  });
});

it('a range and a schedule have one unit, and only the values that matter', async () => {
  expect(await linesOf('synth - --schedule', EXAM, / to |schedule/)).toEqual([
    'schedule, ending at 130 min, with bribe = €0',
    '0 to 120 min porter',
    '120 min to 130 min photograph',
    'time 40 min to 130 min',
    'schedule, ending at 40 min',
    '0 to 30 min lock',
    '30 min to 40 min photograph',
  ]);
  const text = 'toplevel a; a mintime=40min maxtime=2h;';
  expect(await linesOf('synth -', text, / to 1/)).toEqual(['1. time 40 min to 120 min']);
});

describe('a rating', () => {
  const RATED = `
    rating elapsed day=0 week=1; rating skill low=0 high=3; attacker kid skill<=low;
    toplevel a; a elapsed=day skill=low;`;

  it('is bounded in the words of its attacker', async () => {
    expect(await linesOf('synth - --attacker kid', RATED, /Bounds/)).toEqual(['Bounds: skill <= low.']);
  });

  it('has its levels among the trade-offs', async () => {
    const text =
      'rating elapsed day=0 week=1; toplevel T; T or a b; a cost=9 elapsed=day; b cost=1 elapsed=week;';
    expect(await linesOf('pareto - --axes cost,elapsed', text, /^\d/)).toEqual(['1 week b', '9 day a']);
  });
});
