import { describe, expect, it } from 'vitest';
import { MAX_FILE_BYTES, readModel } from '../../server/src/language';
import { modelOf } from '../support/model';
import { times } from '../support/texts';
import { applyFix, errorsOf } from './check';

const chain = (levels, end = ';') =>
  `toplevel g0;\n${times(levels, (i) => `g${i} or g${i + 1};`).join('\n')}\ng${levels}${end}`;
const nested = (depth) => `toplevel a; a cost=${'('.repeat(depth)}1${')'.repeat(depth)};`;
const costing = (value) => `toplevel a; a cost=${value};`;
const wide = (count) =>
  `toplevel T; T or ${times(count, (i) => `a${i}`).join(' ')};${times(count, (i) => `a${i};`).join('')}`;

describe('up to the limits', () => {
  it('reads 10,000 levels of gates', () => {
    expect(modelOf(chain(10_000)).nodes).toHaveLength(10_001);
  });

  it('reads 200,000 nodes, all but one of them inputs of one gate', () => {
    expect(modelOf(wide(199_999)).nodes[0].inputs).toHaveLength(199_999);
  });

  it.each([
    ['200 nested parentheses', nested(200), 1n],
    ['200 nested sums', costing(`${'-(1-'.repeat(200)}1${')'.repeat(200)}`), 199n],
    ['1,000 digits', costing('9'.repeat(1000)), 10n ** 1000n - 1n],
    ['an exponent that spells 1,000 digits', costing('1e999'), 10n ** 999n],
    ['a sum of 50,000 terms', costing(times(50_000, () => '1').join('+')), 50_000n],
    ['a million signs', costing(`${'-'.repeat(1e6)}1`), 1n],
    ['a difference of 100,000 terms with no space', costing(`100000${'-1'.repeat(99_999)}`), 1n],
    ['200,000 comments in a row', '// c\n/* c */'.repeat(100_000) + costing('1'), 1n],
    ['a name of five million letters', `toplevel ${'é'.repeat(5e6)}; "${'é'.repeat(5e6)}" cost=1;`, 1n],
    ['a name of five million escapes', `${costing('1')} "${'\\x'.repeat(5e6)}";`, 1n],
    ['a name of ten million backslashes', `${costing('1')} "${'\\'.repeat(1e7)}";`, 1n],
  ])('reads %s', (_, text, cost) => {
    expect(modelOf(text).nodes[0].weights.get('cost').constant.n).toBe(cost);
  });

  it('shows the ends of a long cycle', () => {
    const [{ message }] = errorsOf(chain(9000, ' or g0;'));
    expect(message).toMatch(/"g0" -> "g1" .* \(8,989 more\) .* "g9000" -> "g0"\.$/);
  });
});

describe('past the limits', () => {
  it.each([
    ['10,000', () => chain(10_001)],
    ['200,000', () => wide(200_000)],
    ['200', () => nested(201)],
    ['200', () => nested(100_000)],
    ['1,000', () => costing('9'.repeat(1001))],
    ['1,000', () => costing('1e1000')],
    ['1,000', () => costing('1e-999999999999')],
    ['1,000', () => costing('1e999*1e999')],
    ['20 MB', () => ' '.repeat(MAX_FILE_BYTES + 1)],
  ])('one error names the limit of %s', (limit, text) => {
    expect(errorsOf(text()).map(({ message }) => message)).toEqual([
      expect.stringContaining(`limit of ${limit}.`),
    ]);
  });

  it.each(['T or', 'T or a b; M mutex', 'T or a b; S seq', 'T or b; F fdep'])(
    '`%s` and endless repeats is read, refused and mended',
    (head) => {
      const text = `toplevel T; ${head} a ${'b '.repeat(200_100)}; a cost=1; b cost=2;`;
      const { model, problems } = readModel(text);
      expect(model.refusals.map(({ message }) => message)).toEqual([
        expect.stringContaining('limit of 200,000.'),
      ]);
      const { fixes } = problems.find(({ code }) => code === 'repeated-inputs');
      expect(applyFix(text, fixes[0])).toBe(`toplevel T; ${head} a b ; a cost=1; b cost=2;`);
    },
  );

  it('keeps each name of a list that is too long, and no token for its endless repeats', () => {
    const text = `toplevel T; T or ${'a '.repeat(400_000)} b a a; a cost=1; b cost=2;`;
    const { model, problems } = readModel(text);
    expect(model.nodes[0].inputs.length).toBeLessThan(200_010);
    expect(problems.map(({ code }) => code)).toEqual(['repeated-inputs']);
    expect(applyFix(text, problems[0].fixes[0])).toBe('toplevel T; T or a b; a cost=1; b cost=2;');
  });

  it('stops reading a text that is all syntax errors', () => {
    expect(errorsOf('?;\n'.repeat(5000)).map(({ message }) => message)).toEqual([
      expect.stringContaining('Reading stopped'),
    ]);
  });

  it('says so when it lists no more problems', () => {
    const errors = errorsOf(`toplevel T; T or ${times(5000, (i) => `a${i}`).join(' ')};`);
    expect(errors).toHaveLength(1000);
    expect(errors.at(-1).message).toContain('No more errors are listed');
  });
});
