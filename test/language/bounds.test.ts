import { describe, expect, it } from 'vitest';
import { applyFix, errorsOf } from './check';

/** The first line after each fix of the one error. Each must leave no error. */
function mended(line, rest) {
  const text = `${line}\n${rest}`;
  const errors = errorsOf(text);
  expect(errors).toHaveLength(1);
  const texts = errors[0].fixes.map((fix) => applyFix(text, fix));
  expect(texts.flatMap(errorsOf)).toEqual([]);
  return texts.map((each) => each.split('\n')[0]);
}

describe('a comparison on a parameter', () => {
  const REST = 'toplevel a; a cost=p;';

  it.each([
    ['p <= 500;', 'p in [0, 500];'],
    ['p<=500;', 'p in [0, 500];'],
    ['p ≤ 500 ; // at most', 'p in [0, 500] ; // at most'],
    ['p >= 10;', 'p in [10, inf];'],
    ['p <= -5;', 'p in [-inf, -5];'],
    ['p = 100 <= 500;', 'p = 100 in [0, 500];'],
    ['p >= 10 <= 1000/2;', 'p in [10, 1000/2];'],
    ['p <= 500, >= 10;', 'p in [10, 500];'],
    ['p >= 10 and p <= 500;', 'p in [10, 500];'],
    ['0 <= p <= 5;', 'p in [0, 5];'],
    ['1<=p<=5;', 'p in [1, 5];'],
    ['5 >= p >= 1;', 'p in [1, 5];'],
    ['0.5 ≤ p ≤ 2*5 ; // both', 'p in [0.5, 2*5] ; // both'],
    ['-1 < p < 5;', 'p in [-1, 5];'],
    ['-inf < p <= 5;', 'p in [-inf, 5];'],
    ['1/2 <= "p" <= 5;', '"p" in [1/2, 5];'],
    ['1e-3 <= p;', 'p in [1e-3, inf];'],
    ['5 >= p;', 'p in [0, 5];'],
    ['1 <= p and p <= 5;', 'p in [1, 5];'],
  ])('becomes a range: %s', (written, range) => {
    expect(mended(`param ${written}`, REST)).toEqual([`param ${range}`]);
  });

  it('keeps its unit', () => {
    expect(mended('param t <= 2 days;', 'toplevel a; a time=t;')).toEqual(['param t in [0, 2 days];']);
    expect(mended('param 2 h <= t <= 2 d;', 'toplevel a; a time=t;')).toEqual(['param t in [2 h, 2 d];']);
  });

  it.each([
    ['0 <= p <= 5', 'The bounds of a parameter are a range. Write `p in [0, 5]`.'],
    ['0 < p <= 5', 'Write `p in [0, 5]`. A range includes its ends.'],
    ['0 <= p >= 5', 'A range is written as in `param hours in [2, 48];`.'],
    ['0 <= p-1 <= 5', 'A range is written as in `param hours in [2, 48];`.'],
    ['p from 0 to 5', 'A range is written as in `param hours in [2, 48];`.'],
    ['p = 0..5', 'A range is written as in `param hours in [2, 48];`.'],
  ])('is shown the form of a range: %s', (written, advice) => {
    expect(errorsOf(`param ${written}; ${REST}`)).toMatchObject([
      { message: expect.stringContaining(advice) },
    ]);
  });

  it('is told that a range is not strict', () => {
    expect(errorsOf(`param p < 500; ${REST}`)[0].message).toBe(
      'The bounds of a parameter are a range. Write `in [0, 500]`. A range includes its ends.',
    );
  });
});

describe('a requirement for a SIL', () => {
  const REST = 'mission 1y; toplevel a; a lambda=100 FIT test=1y;';

  it.each([
    ['sil >= 3', '1e-3', '1e-7'],
    ['SIL >= 1', '1e-1', '1e-5'],
    ['sil > 3', '1e-4', '1e-8'],
    ['sil = 2', '1e-2', '1e-6'],
    ['SIL 3', '1e-3', '1e-7'],
    ['SIL3', '1e-3', '1e-7'],
  ])('becomes a bound on its figure: %s', (bound, pfd, frequency) => {
    expect(mended(`require x a ${bound};`, REST)).toEqual([
      `require x a pfd < ${pfd};`,
      `require x a frequency < ${frequency}/h;`,
    ]);
  });

  it("gets the file's measure first", () => {
    const [{ message, fixes }] = errorsOf(`require x a sil >= 3; measure frequency; ${REST}`);
    expect(message).toContain('For SIL 3, write `frequency < 1e-7/h` for high or continuous demand, or `pfd');
    expect(fixes[0].edits[0].text).toBe('frequency < 1e-7/h');
  });

  it.each(['sil <= 2', 'sil >= 5', 'sil >= 2.5'])('has no fix for %s', (bound) => {
    expect(mended(`require x a ${bound};`, REST)).toEqual([]);
  });

  it('is a plain bound where `sil` is a weight', () => {
    expect(errorsOf('weight sil; toplevel a; a sil=3; require x a sil >= 3;')).toEqual([]);
  });
});

it('a misread number hides no wrong word in its statement', () => {
  const text = `rating knowledge public=0 secret=7; toplevel a; a knowledge=public;
    defense d price=40,000 hardens a knowledge=secret;`;
  expect(errorsOf(text).map(({ message }) => message)).toEqual([
    expect.stringContaining(
      'Write `40000` if the comma marks thousands. Write `40`, a thousand times less, if it is a decimal comma.',
    ),
    expect.stringContaining('Write `knowledge>=`'),
  ]);
});
