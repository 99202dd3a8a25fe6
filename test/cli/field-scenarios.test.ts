// Models as engineers write them, on which an attack is easy to miss.
import { describe, expect, it } from 'vitest';
import { gateReaches } from '../../server/src/analysis';
import { readModel } from '../../server/src/language';
import { applyFix } from '../language/check';
import { modelOf } from '../support/model';
import { aftermath, IOT, json } from './support';

const synth = (text, ...flags) => json(['synth', '-', ...flags], `toplevel T; ${text}`);

/** Each scenario as its steps, its cost and its least time. */
async function listed(text, ...flags) {
  const { scenarios } = await synth(text, ...flags);
  return scenarios.map(({ steps, best }) => `${steps.join(' ')}: cost ${best.cost}, time ${best.time}`);
}

describe.each(['auto', 'automata'])('with --engine %s', (engine) => {
  const scenarios = (text) => listed(text, '--engine', engine);

  // The runs in fixtures/reference/gate-fdep.expected.json rest on this too.
  describe('a dependent', () => {
    it('can be forced after its own duration', async () => {
      const text = 'F fdep power T; T time=1 cost=1000 prob=0.1; power time=2 cost=5 prob=0.9;';
      expect(await scenarios(text)).toEqual(['power: cost 5, time 2', 'T: cost 1000, time 1']);
    });

    it('cannot end by itself after it', async () => {
      const text = 'T pand a d; F fdep power d; a time=3 cost=1; d time=1 cost=1; power time=5 cost=50;';
      expect(await scenarios(text)).toEqual(['a power: cost 51, time 5']);
    });

    it('of a PDEP can be forced late, unless its chance is 0', async () => {
      const leaves = 'power T; T time=1 cost=1000; power time=2 cost=5;';
      expect(await scenarios(`F pdep=0.1 ${leaves}`)).toContain('power: cost 5, time 2');
      expect(await scenarios(`F pdep=0 ${leaves}`)).toEqual(['T: cost 1000, time 1']);
    });
  });

  const [A, B, C] = ['a time=5 cost=1', 'b time=5 cost=1', 'c time=2 cost=1'];

  it.each([
    [`T wsp a b; ${A}; ${B} dorm=1;`, 5],
    [`T wsp a b; ${A}; ${B};`, 10],
    [`T wsp a b; ${A} dorm=0.5; ${B} dorm=0;`, 10],
    [`T csp a b; ${A}; ${B} dorm=1;`, 5],
    [`T hsp a b; ${A}; ${B};`, 5],
    [`T hsp a b; ${A}; ${B} dorm=0;`, 10],
    [`T wsp a b c; ${A}; ${B} dorm=1; ${C};`, 7],
    [`T wsp a c b; ${A}; ${B} dorm=1; ${C};`, 7],
    [`T wsp a G; G sand b c; ${A}; ${B} dorm=1; ${C} dorm=1;`, 7],
    [`T wsp a G; G sand b c; ${A}; ${B} dorm=1; ${C};`, 7],
    [`T wsp a G; G and b c; ${A}; ${B} dorm=1; ${C};`, 7],
    [`T wsp a G; G csp c b; ${A}; ${B} dorm=1; ${C};`, 7],
    [`T hsp a G; G and b c; ${A}; ${B}; ${C} dorm=0;`, 7],
    [`T sand c G; G wsp a b; ${A}; ${B} dorm=1; ${C};`, 7],
    [`T wsp a b; R wsp c b; ${A}; ${B} dorm=1; c cost=inf;`, 5],
    [`T hsp a b; R wsp c b; ${A}; ${B} dorm=0; c cost=inf;`, 10],
  ])('a spare runs while dormant as its dorm says: `%s` takes %d', async (text, time) =>
    expect(await synth(text, '--engine', engine)).toMatchObject({ code: 0, fastest: String(time) }),
  );

  it.each([
    [`T and a b; S seq a T; ${A}; ${B};`, ['a b: cost 2, time 10']],
    [`T sand c G; G and a b; S seq a G; ${A}; ${B}; ${C};`, ['a b c: cost 3, time 12']],
    [`T wsp b a; S seq a b; ${A}; ${B};`, ['a b: cost 2, time 10']],
    [`T sand b a; S seq a T; ${A}; ${B};`, ['a b: cost 2, time 10']],
    [`T and a b; S seq T a; ${A}; ${B};`, ['a b: cost 2, time 5']],
    [`T wsp b G; G sand c a; S seq a b; ${A}; ${B}; ${C};`, ['a b c: cost 3, time 12']],
    // A SAND still keeps its later inputs back.
    [`T or G b; G sand c a; S seq a b; ${A}; ${B}; ${C};`, ['a c: cost 2, time 7']],
    [`T sand b a; S seq a b; ${A}; ${B};`, []],
  ])('a SEQ waits for ever only where its order cannot be kept: `%s`', async (text, expected) =>
    expect(await scenarios(text)).toEqual(expected),
  );
});

describe('a dorm that scenarios cannot follow', () => {
  const model = (rest) => `toplevel T; param d; a time=5 prob=0.5; ${rest}`;

  it.each([
    ['T wsp a b; b time=5 dorm=0.5;', 'The `dorm` of "b", in a spare of "T", changes its times'],
    ['T wsp a b; b time=5 dorm=2;', 'changes its times'],
    ['T wsp a b; b time=5 dorm=d;', 'changes its times'],
    ['T hsp a G; G or b; b mintime=5 dorm=0.5;', 'changes its times'],
    ['T wsp a b dorm=1; b time=5;', 'The `dorm` of "T" is on a gate'],
    ['T wsp a G; G sand b c; b time=5; c time=5 dorm=1;', 'of which only a part runs while dormant'],
  ])('is refused by name in `%s`', async (rest, cause) => {
    for (const command of ['synth -', 'export - --to imitator']) {
      const { code, out, err } = await aftermath(command, model(rest));
      expect({ code, out }).toEqual({ code: 1, out: '' });
      expect(err).toContain(cause);
    }
  });

  it('has quick fixes that write 1 or 0', () => {
    const { problems } = readModel(model('T wsp a b; b time=5 dorm=0.5;'));
    const { fixes } = problems.find(({ message }) => message.includes('changes its times'));
    expect(fixes.map(({ edits }) => edits[0].text)).toEqual(['dorm=1', 'dorm=0']);
  });

  it('stops no probability', async () => {
    const text = model('T wsp a b; b time=5 prob=0.5 dorm=0.5;');
    expect(await json('risk - --time 7.5', text)).toMatchObject({ code: 0, probability: 0.25 });
  });

  it.each([
    'T wsp a b; b lambda=1 dorm=0.5;',
    'T and a b; b time=5 dorm=0.5;',
    'T or a; U wsp c b; b time=5 dorm=0.5; c;',
  ])('is no cause to refuse `%s`, where it changes no time', async (rest) =>
    expect(await json('synth -', model(rest))).toMatchObject({ code: 0, fastest: '5' }),
  );
});

describe('a SEQ that scenarios cannot follow', () => {
  const RATES = 'a lambda=1; x lambda=1; y lambda=1;';

  it.each([
    [
      'T sor b a; a time=5; b time=5 prob=0.5;',
      'a b',
      'makes "b" wait for "a", which may wait for "b" in turn',
      0.5,
    ],
    [
      'T por g0 s1; g0 hsp s2 s1 s0; g1 csp p1 s0 s1; M mutex s1 s2; s0 time=1 prob=0.3; s1 time=2 prob=0.8; s2 time=1 prob=0.7; p1 time=0 prob=0.5;',
      'T s2 g1',
      'makes "s2" wait for "T", which may wait for "s2" in turn',
      0.105,
    ],
    // `G` claims the spare in half of the runs, and leaves `T` none.
    [
      `T csp a y; G csp x y; a lambda=1; x lambda=1; y lambda=1 cost=inf;`,
      'T G',
      'holds "G", whose leaves',
      0.5,
    ],
    // Called at time 0, `a` would let `W` succeed before `c`.
    [
      'T pand c W h; W csp p a; c time=4 prob=0.5; p time=3; a time=2; h time=9;',
      'a h',
      'makes "h" wait for "a", which is itself dormant or held',
      0.5,
    ],
  ])(
    'is refused by name, has a quick fix, and stops no probability: `%s`',
    async (rest, order, cause, chance) => {
      const text = `toplevel T; ${rest}\nS seq ${order};`;
      const { code, out, err } = await aftermath('synth -', text);
      expect({ code, out }).toEqual({ code: 1, out: '' });
      expect(err.split('\n').findLast((line) => line.includes('error'))).toMatch(/:2:.*The `seq` "S"/);
      expect(err).toContain(cause);
      const { fixes } = readModel(text).problems.find(({ message }) => message.includes(cause));
      expect(modelOf(applyFix(text, fixes[0])).refusals).toEqual([]);
      expect((await json('risk - --time 100', text)).probability).toBeCloseTo(chance, 6);
    },
  );

  it('is one that holds a gate which can fail by itself, where what it waits for may never start', () => {
    const text = `toplevel T; T or A B; A sand p a; B sor G z; G pand x y; S seq a G; p cost=inf; z; ${RATES}`;
    expect(modelOf(text).refusals[0].message).toContain('holds "G", whose leaves');
  });

  it.each([
    `T sor x y; S seq a x; ${RATES}`,
    `T pand a G; G and x y; S seq a G; ${RATES}`,
    'T sor G z; G and x y; S seq a G; a time=1; x time=1; y time=1; z time=1;',
    'T pand c G; G and a b; S seq a G; a time=1; b time=1; c time=1;',
    'T pand c W; W csp p G; G and a b; S seq a b; a time=1; b time=1; c time=1; p time=1;',
    'T pand c d; U sor b a; S seq a b; a; b; c; d;',
  ])('is not seen in `%s`', async (text) => expect((await listed(text)).length).toBeGreaterThan(0));
});

describe('a spare gate that scenarios cannot follow', () => {
  it.each([
    // The module of `M` touches the top's, so `x` runs from time 0 and ends before `b`.
    [
      'T and W b; M pand x b; p time=2 prob=0.5; x time=1; b time=2;',
      'W csp p M;',
      'is also used outside spare gates',
      0.5,
    ],
    // `M` takes `s` while it is dormant if `x` comes before `a`, and so leaves `R` none.
    [
      'T or W; U or M z; R wsp a s; M wsp x s; a lambda=1; x lambda=1; s lambda=1 cost=inf; z lambda=1;',
      'W wsp R U;',
      '"M" can claim a spare while dormant',
      0.5,
    ],
  ])(
    'is refused by name, has quick fixes, and stops no probability: `%s`',
    async (rest, gate, cause, chance) => {
      const text = `toplevel T; ${rest}\n${gate}`;
      const { code, out, err } = await aftermath('synth -', text);
      expect({ code, out }).toEqual({ code: 1, out: '' });
      expect(err).toContain(':2: error: The spare gate "W"');
      const { fixes } = readModel(text).problems.find(({ message }) => message.includes(cause));
      expect(fixes.map((fix) => modelOf(applyFix(text, fix)).refusals)).toEqual([[], []]);
      expect((await json('risk - --time 100', text)).probability).toBeCloseTo(chance, 6);
    },
  );

  it.each([
    'T pand W X; W csp p s; X or s y; p time=1 prob=0.5; s time=1; y time=5;',
    'T and W b; W csp p M; M and x b; p time=2 prob=0.5; x time=1; b time=2;',
    'T wsp p M; M and L R; L wsp a s; R wsp b s; a lambda=1; b lambda=1; p lambda=1; s lambda=1;',
  ])('is not seen in `%s`', async (text) => expect((await listed(text)).length).toBeGreaterThan(0));
});

it('the export lets a dependent outlast its own duration, and no other leaf', async () => {
  const { out } = await aftermath('export - --to imitator', 'toplevel T; F fdep p T; T time=1; p time=2;');
  expect(out.match(/loc running: invariant [^\n]*?(?= stop|\n)/g)).toEqual([
    'loc running: invariant x_p <= 2',
    'loc running: invariant True',
  ]);
  expect(out).toContain('when x_T = 1');
});

describe('a leaf that cannot affect the top', () => {
  const OLD = 'param t; T time=t cost=5; old mintime=10 maxtime=t;';
  const SIDES = 'param t; T and A old; A and a; a time=t cost=5; old mintime=10 maxtime=t;';

  it('brings no assumption', async () => {
    expect(await synth(OLD, '--where', 'total_time<=5')).toMatchObject({ code: 0, cheapest: '5' });
    expect(await synth(OLD, '--set', 't=1')).toMatchObject({ code: 0, fastest: '1' });
    expect(await synth(SIDES)).toMatchObject({ fastest: '10' });
    expect(await synth(SIDES, '--top', 'A')).toMatchObject({ fastest: '0' });
    expect(await synth('param t; T fdep a d; a time=t; d mintime=10 maxtime=t;')).toMatchObject({
      fastest: '0',
    });
  });

  it('brings none to the hint of a gate', () => {
    const model = modelOf(`toplevel T; ${SIDES}`);
    const hints = [...gateReaches(model).gates].map(([id, reach]) => [
      model.nodes[id].name,
      reach !== 'unreachable' && Number(reach.fastest),
    ]);
    expect(Object.fromEntries(hints)).toEqual({ T: 10, A: 0 });
  });

  it('brings one to the probability alone, where it can affect only that', async () => {
    const text = 'toplevel T; param t; T time=1 prob=0.5; M mutex T u; u time=5-t prob=0.5;';
    expect((await aftermath('synth - --set t=9', text)).code).toBe(0);
    expect((await aftermath('risk - --set t=9 --time 10', text)).err).toContain('t cannot be 9');
  });

  it('contradicts no other', async () => {
    const leaves = 'param t; a mintime=t maxtime=3 cost=1; old mintime=10 maxtime=t;';
    expect(await synth(`T and a; ${leaves}`)).toMatchObject({ code: 0, cheapest: '1' });
    const both = await aftermath('synth -', `toplevel T; T and a old; ${leaves}`);
    expect(both).toMatchObject({ code: 1, err: expect.stringContaining('No value of the parameters') });
  });

  it('brings none to the export', async () => {
    const exported = async (text) => (await aftermath('export - --to imitator', `toplevel T; ${text}`)).out;
    expect(await exported(SIDES)).toContain('& t >= 10');
    expect(await exported(OLD)).toContain('& t >= 0');
  });
});

describe('bounds that no value meets', () => {
  it.each(['synth --fail-if-attack', 'pareto', 'defend', 'export --to html', 'export --to imitator'])(
    'are a usage error in %s',
    async (command) => {
      const { code, out, err } = await aftermath(`${command} ${IOT} --where tMax_Break<=1`);
      expect({ code, out }).toEqual({ code: 2, out: '' });
      expect(err).toContain('No value of the parameters meets the bounds: the model needs tMax_Break >= 2.');
    },
  );
});

describe('a top that a sequence starts late', () => {
  const STEPS = 'a time=5 cost=1 prob=0.5; b time=1 cost=2 prob=0.5; c prob=0.5;';
  const NOTE = 'The steps before it are left out. In the whole tree, it starts only after: a.';
  const ask = async (command, gates, top) =>
    (await aftermath(`${command} - --top ${top}`, `toplevel T; ${gates} ${STEPS}`)).out.replace(/\s+/g, ' ');

  it.each(['synth', 'pareto', 'risk', 'export --to html'])('has a note in %s', async (command) =>
    expect(await ask(command, 'T sand a b c;', 'b')).toContain(NOTE),
  );

  it.each([
    'T sand a G; G or b c;',
    'T sor a b c;',
    'T csp a b c;',
    'T and a G; G or b c; S seq a G;',
    'T or a G; G or b c; S seq a G;',
  ])('has a note in %s', async (gates) => expect(await ask('synth', gates, 'b')).toContain(NOTE));

  it.each(['T sand b a c;', 'T and a b c;', 'T hsp a b c;', 'T or a b c; S seq a b;'])(
    'has none where nothing is left out: %s',
    async (gates) => expect(await ask('synth', gates, 'b')).toMatch(/The goal is b\.(?! The steps)/),
  );
});
