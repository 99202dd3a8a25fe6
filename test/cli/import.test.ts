// What an imported model answers, for someone who reads none of the notes.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as ad from '../formats/adtool/xml';
import * as psa from '../formats/openpsa/xml';
import { aftermath, json } from './support';

const field = (name) => readFileSync(`test/fixtures/field/${name}.xml`, 'utf8');
const imported = async (xml, flags = '') => (await aftermath(`import - ${flags}`, xml)).out;
const probability = async (xml, flags = '') =>
  (await json(`risk - ${flags}`, await imported(xml))).probability;
const refusal = (code, cause) => ({ code, out: '', err: expect.stringMatching(cause) });

describe('Open-PSA', () => {
  const { exponential, mul, tag, TIME, valueOf } = psa;
  const given = (name, unit, value) => psa.parameter({ name, unit }, value);
  const [R, T] = [valueOf('r'), valueOf('t')];
  const IN_YEARS = '<system-mission-time unit="years"/>';

  test('a rate per hour over a year', async () => {
    expect(await probability(field('mixed-units'))).toBeCloseTo(0.583555, 6);
  });

  test.each([
    ['no unit', 0.876, psa.single(exponential(1e-4, TIME))],
    ['a rate per year', 0.5, psa.single(exponential(R, TIME), given('r', 'years-1', 0.5))],
    ['FIT', 0.0438, psa.single(exponential(R, TIME), given('r', 'fit', 5000))],
    ['the mission in years', 0.5, psa.single(exponential(R, IN_YEARS), given('r', 'years-1', 0.5))],
    ['years for both', 1, psa.single(exponential(R, T), given('r', 'years-1', 0.5), given('t', 'years', 2))],
    ['a sum of FIT', 0.0876, psa.single(exponential(tag('add')(R, R), TIME), given('r', 'fit', 5000))],
    [
      "the author's own conversion",
      0.5,
      psa.single(
        exponential(R, TIME),
        given('r', 'hours-1', tag('div')(valueOf('y'), 8760)),
        given('y', 'years-1', 0.5),
      ),
    ],
  ])('with %s, %d failures are expected in the mission', async (_, failures, xml) => {
    expect(await probability(xml)).toBeCloseTo(-Math.expm1(-failures), 6);
  });

  test.each([
    [exponential(R, 24), /different units/],
    [exponential(1e-4, IN_YEARS), /different units/],
    [exponential(tag('div')(R, 8760), TIME), /different units/],
    [mul(R, T), /<mul> in "a" mixes years and hours/],
    [valueOf({ name: 't', unit: 'years' }), /"t" is used in years/],
    [valueOf('p'), /"p" is in hours-1, but its value is in years/, given('p', 'hours-1', R)],
    [valueOf('p'), /unit "days" is none of/, given('p', 'days', 1)],
  ])('%s is refused, as its units are unclear', async (expression, cause, more = '') => {
    const xml = psa.single(expression, given('r', 'years-1', 0.001), given('t', 'hours', 1), more);
    expect(await aftermath('import -', xml)).toEqual(refusal(1, cause));
  });

  test('of two tops, none is guessed', async () => {
    const xml = field('two-tops');
    expect(await aftermath('import -', xml)).toEqual(refusal(2, /"spare", "TOP".*--top/));
    expect(await aftermath('import - --top a', xml)).toEqual(refusal(2, /no gate "a".*"spare", "TOP"/));
    const model = await imported(xml, '--top TOP');
    expect((await json('risk -', model)).probability).toBeCloseTo(0.0199, 9);
    expect((await json('risk - --top spare', model)).probability).toBeCloseTo(0.0001, 9);
  });

  test('a probability that is missing can be set', async () => {
    const xml = psa.mef(psa.gate('top', psa.and(psa.events('a b'))), psa.basic('a', 0.1), psa.basic('b'));
    expect(await probability(xml, '--set prob_b=0.2')).toBeCloseTo(0.02, 9);
  });
});

describe('ADTool', () => {
  const { adtree, and, counter, leaf, or, value } = ad;
  const chance = (label, prob, ...parts) => or(label, value('ProbSucc1', prob), ...parts);

  test.each([
    ['a time', field('blank-time'), '15'],
    ['every value of a step', adtree(and('t', leaf('a', 10), or('b'))), '10'],
  ])('a blank for %s hides no attack', async (_, xml, cheapest) => {
    expect(await json('synth - --fail-if-attack', await imported(xml))).toMatchObject({ code: 4, cheapest });
  });

  test('a written Infinity is a step that cannot be taken', async () => {
    const xml = adtree(and('t', leaf('a', 10), leaf('b', 'Infinity')));
    expect(await json('synth -', await imported(xml))).toMatchObject({ code: 0, cheapest: null });
  });

  test("a defense works with its probability, which gives ADTool's total", async () => {
    const xml = adtree(chance('a', 0.5, counter(chance('D', 0.9))));
    expect(await probability(xml)).toBeCloseTo(0.5, 9);
    expect(await probability(xml, '--deploy-all')).toBeCloseTo(0.05, 9);
  });

  test.each([
    ['a step', adtree(and('t', chance('a', 0.5), or('b'))), 'prob_b'],
    ['a defense', adtree(chance('a', 0.5, counter(or('D')))), 'prob_D_fails'],
  ])('a blank probability of %s passes no limit', async (_, xml, parameter) => {
    const { code } = await aftermath('risk - --deploy-all --fail-above 0.1', await imported(xml));
    expect(code).not.toBe(0);
    expect(await probability(xml, `--deploy-all --set ${parameter}=0.4`)).toBeCloseTo(0.2, 9);
  });

  test('a step that two sums of times share in either order hides no attack', async () => {
    const [a, b] = [or('a', value('MinTimeSeq1', 1)), or('b', value('MinTimeSeq1', 2))];
    const model = await imported(adtree(and('t', and('g', a, b), and('h', b, a))));
    expect(await json('synth -', model)).toMatchObject({ fastest: '3' });
  });

  test.each([`<children>${leaf('b', 1)}</children>`, '<Node><label>b</label></Node>'])(
    'the branch in %s is not dropped',
    async (branch) => {
      const xml = adtree(or('t', leaf('a', 10), branch));
      expect(await aftermath('import -', xml)).toEqual(refusal(1, /Line 1: <\w+> is not known/));
    },
  );

  test('the top is the root', async () => {
    expect(await aftermath('import - --top a', adtree(or('t', or('a'))))).toEqual(
      refusal(2, /Leave out --top/),
    );
  });
});
