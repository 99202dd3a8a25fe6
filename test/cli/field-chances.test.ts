// Probabilities of models as engineers write them, each against a value worked out by hand.
import { describe, expect, it } from 'vitest';
import { expectClose } from '../probability/support';
import { json } from './support';

const risk = (text, flags = '') => json(`risk - ${flags}`, `toplevel T; ${text}`);
const by = (hazard) => -Math.expm1(-hazard);

async function expectExact(text, time, expected) {
  const { code, probability, method } = await risk(text, `--time ${time}`);
  expect({ code, method }).toEqual({ code: 0, method: 'exact' });
  expectClose(probability, expected, 1e-9);
}

/** JSON has 12 digits. */
function expectWithin([low, high], value) {
  expect(low).toBeLessThanOrEqual(value * (1 + 1e-11));
  expect(high).toBeGreaterThanOrEqual(value * (1 - 1e-11));
}

describe('a dormant leaf', () => {
  const steps = (dorm = '') => `a time=5 prob=0.5; b time=5 prob=0.5 ${dorm};`;
  it.each([
    ['T hsp a b; a shape=2 rate=1e4; b shape=2 rate=1e4 dorm=1;', 8760, by(0.876 ** 2) ** 2],
    ['T hsp a b; a shape=2 rate=1e4; b shape=2 rate=1e4;', 8760, by(0.876 ** 2) ** 2],
    ['T wsp a b; a mean=0 stddev=1; b mean=0 stddev=2 dorm=1;', 1, 0.25],
    [`T hsp a b; ${steps()}`, 6, 0.25],
    [`T csp a b; ${steps('dorm=1')}`, 5, 0.25],
    [`T wsp a b; ${steps()}`, 9.9, 0],
    [`T wsp a b; ${steps()}`, 10, 0.25],
    [`T hsp a b; ${steps('dorm=0')}`, 9.9, 0],
    [`T wsp a b; ${steps('dorm=0.3')}`, 8.5, 0.25],
    [`T wsp a b; ${steps('dorm=0.3')}`, 8.4999, 0],
    ['T wsp a b; a time=5 prob=0.5; b time=15 prob=0.5 dorm=3;', 5, 0.25],
    [`T hsp c W; W wsp a b; c time=20; ${steps()}`, 20, 0.25],
    [`T wsp c H; H hsp a b; c time=20; ${steps()}`, 25, 0.25],
    [`T wsp c H; H hsp a b; c time=20; ${steps()}`, 24.9, 0],
    [`T hsp A B; A or a c; B or b c; c time=1 prob=0.5; ${steps()}`, 5, 0.625],
    ['T sor H x; H hsp a b; a time=10 prob=0.5; b time=1 prob=0.5; x time=1;', 5, 0.5],
    ['T and a b; a lambda=1 dorm=2; b lambda=1;', 1, by(1) ** 2],
    ['T wsp a b; a lambda=1; b lambda=1 dorm=2;', 1, 1 - 1.5 / Math.E + 0.5 * Math.exp(-3)],
  ])('in %s by time %d', expectExact);

  it('of any law ages at the speed that is written', async () => {
    const { probability } = await risk('T wsp a b; a lambda=1; b lambda=1 dorm=0.5;', '--time 1');
    const { range, method } = await risk('T wsp a b; a lambda=1; b shape=1 rate=1 dorm=0.5;', '--time 1');
    expect(method).toBe('exact');
    expectClose(range[0], probability);
  });

  it('with any random time and no dorm is warm under a wsp, which a note says', async () => {
    const { probability, notes } = await risk('T wsp a b; a lambda=1; b shape=2 rate=1;', '--time 1');
    expectClose(probability, by(1) ** 2);
    expect(notes.join()).toMatch(/`dorm=1`.*: b/);
  });
});

describe('a dependent', () => {
  it('can be forced after its own duration', async () => {
    await expectExact(
      'F fdep power T; T time=1 cost=1000 prob=0.1; power time=2 cost=5 prob=0.9;',
      'inf',
      0.91,
    );
  });

  it.each([
    ['d prob=0.5; t lambda=1e-12; x prob=0.9;', [0.5, 0.95]],
    ['d time=1 prob=0.5; t time=2 prob=0.8; x time=1 prob=0.2;', [0.6, 0.9]],
    // The attacker lets the attempt last until `t` has ended, so giving up loses nothing.
    ['d mintime=1 maxtime=5 prob=0.5; t time=2 prob=0.8; x time=1 prob=0.2;', [0.9, 0.92]],
  ])('that a SOR reads may give up or wait: %s', async (leaves, expected) => {
    const { range, probability, method } = await risk(`T sor d x; F fdep t d; ${leaves}`, '--time 10');
    expect({ method, probability }).toEqual({ method: 'order', probability: range[1] });
    for (const end of [0, 1]) expectClose(range[end], expected[end]);
  });

  it('that an XOR reads can fail', async () => {
    const { probability } = await risk(
      'T xor d x; F fdep t d; d prob=0.5; t lambda=0; x prob=0.9;',
      '--time 1',
    );
    expectClose(probability, 0.5);
  });
});

describe('a SEQ whose inputs lie within each other', () => {
  const steps = 'a time=1 prob=0.5; b time=2 prob=0.5;';
  it.each([
    ['T and a b; S seq a T; a lambda=1; b lambda=1;', 1, by(1) ** 2],
    [`T and a b; S seq a T; ${steps}`, 3, 0.25],
    [`T and a b; S seq a T; ${steps}`, 2.9, 0],
    [`T or a b; S seq a T; ${steps}`, 1, 0.5],
    [`T sand b a; S seq a T; ${steps}`, 3, 0.25],
    [`T and a b; S seq T a; ${steps}`, 2, 0.25],
    [`T and G H; G and a x; H and b y; S seq b G; R seq a H; x time=1; y time=1; ${steps}`, 3, 0.25],
    ['T and a b; S seq a T; a lambda=1 phases=2; b lambda=1;', 1, (1 - 2 / Math.E) * by(1)],
  ])('lets %s happen by time %s', expectExact);

  it('lets a Weibull time run', async () => {
    const { range } = await risk('T and a b; S seq a T; a shape=2 rate=1; b lambda=1;', '--time 2');
    expectWithin(range, by(4) * by(2));
  });
});

describe('digits', () => {
  const MINUTE = '0.0166666666666667';
  const NINES = '0.99999999999999999999';
  it.each([
    ['T xor a b; a prob=0.999999999999; b prob=0.999999999999;', 1, 2e-12 * (1 - 1e-12)],
    [`T xor a b; a prob=${NINES}; b lambda=1;`, 'inf', 1e-20],
    [`T por a b; D pdep=${NINES} t b; t time=1 prob=1; a time=2; b lambda=0;`, 3, 1e-20],
    ['T time=1.00000000000000001 prob=0.5;', 1, 0],
    ['T time=1 prob=0.5;', '0.99999999999999999', 0],
    ['T sand a b; a time=0.5 prob=0.5; b time=0.50000000000000001;', 1, 0],
    ['T pand a b; a time=1 prob=0.5; b time=1.00000000000000001;', 1, 0],
    ['T pand a b; a time=1 prob=0.5; b time=1.00000000000000001;', 2, 0.5],
    [`T sand a b; a time=${MINUTE} prob=0.001; b time=72 prob=0.0001;`, 100, 1e-7],
    [`T pand a b; a time=${MINUTE} prob=0.001; b time=72 prob=0.0001;`, 100, 1e-7],
  ])('are kept in %s by time %s', expectExact);

  it('are kept in the fixed times of a simulation', async () => {
    const text = 'T pand a b; a lambda=10; b time=1.00000000000000001;';
    expect((await risk(text, '--time 1')).range[1]).toBeLessThan(1e-4);
    const order = await risk('T pand a b c; a lambda=10; b time=1; c time=1.00000000000000001;', '--time 2');
    expectWithin(order.range, by(10));
    expect(order.range[0]).toBeGreaterThan(0.98);
  }, 60_000);
});

describe('a probability too small for a double', () => {
  const rare = (law) => `a ${law}; b ${law}; c ${law};`;
  it.each([
    'T shape=50 rate=1e10;',
    `T and a b c; ${rare('prob=1e-120')}`,
    `T and A B; A and a b; B and b c; ${rare('prob=1e-120')}`,
    `T pand a b c; ${rare('lambda=1e-120')}`,
    `T sand a b c; ${rare('time=0.1 prob=1e-120')}`,
    'T pand a b c; a prob=1e-120; b time=0.5 prob=1e-120; c time=1 prob=1e-120;',
  ])('is not called 0 in %s', async (text) => {
    expect(await risk(text, '--time 1')).toMatchObject({ code: 0, method: 'bounds', range: [0, 1e-290] });
  });

  it('leaves a larger one exact', () =>
    expectExact(`T or A d; A and a b c; d prob=0.5; ${rare('prob=1e-120')}`, 1, 0.5));
});

// A constraint leaves any time but an exponential one to the simulation.
describe('a simulated mean time', () => {
  const meanOf = async (text) => (await risk(text, '--time 1000 --mean-time')).meanTimeRange;

  it.each([
    ['T and a b; S seq a b; a mean=0 stddev=3; b mean=0 stddev=3;', 2 * Math.exp(4.5)],
    ['T and a b; S seq a b; a shape=0.2 rate=1; b lambda=1 phases=3;', 123],
    ['T and a b; S seq a b; a shape=0.5 rate=1; b mean=0 stddev=1;', 2 + Math.exp(0.5)],
    // One run in 10^8 takes the slow way, and such runs are nearly all of the mean.
    [
      'T sand A G; A and z a; S seq z a; z time=0; G or b c; a shape=1 rate=1; b prob=0.99999999; c lambda=1e-12;',
      10_001,
    ],
  ])('of %s holds the truth', async (text, expected) => expectWithin(await meanOf(text), expected), 60_000);

  it('is close however long the tails are', async () => {
    const [low, high] = await meanOf('T and a b; S seq a b; a mean=0 stddev=3; b mean=0 stddev=3;');
    expect(high / low).toBeLessThan(1.01);
  });

  it('has no high end where a rare run may never succeed', async () => {
    const [low, high] = await meanOf('T pand a b; M mutex a z; z lambda=0; a shape=2 rate=1; b time=5;');
    expect(high).toBe('inf');
    expectClose(low, 5, 0.01);
  }, 60_000);
});
