import { describe, expect, test } from 'vitest';
import { readModel } from '../../server/src/language';
import { linksIn } from '../../server/src/presentation/links';
import { having, htmlElementsOf } from '../drawing/markup';
import { applyFix, errorsOf, problemsOf } from '../language/check';
import { aftermath, json } from './support';

const CAR = `
  toplevel reflash; reflash or glitch leak owner="Platform team";
  glitch cost=15000 prob=0.5 note="Needs the board on a bench" capec="CAPEC-624";
  leak cost=90000 prob=0.1;
  defense "secure boot" price=4 req="CSR-22" blocks glitch;`;
const BARE = CAR.replace(/ \w+="[^"]*"/g, '');
const exported = async (format, text = CAR) => (await aftermath(`export - --to ${format}`, text)).out;

describe('properties', () => {
  test.each(['synth', 'pareto', 'defend', 'risk'])(
    'are in the JSON of %s, and change nothing else',
    async (command) => {
      const flags = command === 'pareto' ? ' --axes cost,probability' : '';
      const { properties, ...rest } = await json(`${command} -${flags}`, CAR);
      expect(rest).toEqual(await json(`${command} -${flags}`, BARE));
      expect(properties).toEqual({
        nodes: {
          reflash: { owner: 'Platform team' },
          glitch: { note: 'Needs the board on a bench', capec: 'CAPEC-624' },
        },
        defenses: { 'secure boot': { req: 'CSR-22' } },
      });
    },
  );

  test('follow the list of scenarios once, and the defense to buy', async () => {
    expect((await aftermath('synth -', CAR)).out).toMatch(
      /\nstep +properties\nglitch +note: Needs the board on a bench; capec: CAPEC-624\n$/,
    );
    expect((await aftermath('defend - --budget 9', CAR)).out).toContain('req: CSR-22');
  });

  test.each([
    ['synth - --csv', '"""glitch"" note=""Needs the board on a bench"" capec=""CAPEC-624"""'],
    ['risk - --csv --importance', 'capec=""CAPEC-624"""'],
    ['pareto - --csv --axes cost,probability', 'capec=""CAPEC-624"""'],
    ['defend - --csv --by probability', '"""secure boot"" req=""CSR-22"""'],
  ])('are one more last column of %s', async (command, cell) => {
    const [described, bare] = await Promise.all(
      [CAR, BARE].map(async (text) => (await aftermath(command, text)).out),
    );
    expect(described.split('\n')[0]).toBe(`${bare.split('\n')[0]},properties`);
    expect(described).toContain(cell);
    bare
      .trim()
      .split('\n')
      .forEach((line, at) => expect(described.split('\n')[at].startsWith(`${line},`)).toBe(true));
  });

  test.each(['svg', 'dot'])('are drawn in --to %s', async (format) => {
    expect(await exported(format)).toContain('owner: Platform team');
  });

  test('are all in the report, however many', async () => {
    const ids = [...Array(150).keys()];
    const text = `toplevel T; T or ${ids.map((id) => `a${id}`).join(' ')}; ${ids.map((id) => `a${id} cost=1 cwe="CWE-${id}";`).join('')}`;
    const links = having(htmlElementsOf(await exported('html', text)), 'rel', 'noreferrer');
    expect(new Set(links.map((link) => link.text)).size).toBe(150);
  });

  test('stay text in the terminal, a spreadsheet and every page', async () => {
    const odd = String.raw`toplevel a; a cost=1 note="x;=1+1 <b>&amp;</b> \"q\" ${'\x1b'}[31m javascript:go() http://a.example";`;
    for (const out of [
      (await aftermath('synth -', odd)).out,
      ...(await Promise.all(['csv', 'html', 'svg', 'dot'].map((to) => exported(to, odd)))),
    ]) {
      expect(out).toContain('[31m');
      expect(out).not.toContain('\x1b');
    }
    expect(await exported('csv', odd)).toContain("x;'=1+1");
    for (const to of ['html', 'svg']) expect(await exported(to, odd)).not.toMatch(/<b>&|href=/);
    expect(await exported('dot', odd)).toContain(String.raw`&amp;amp;</b> \"q\"`);
  });
});

describe('links', () => {
  const linked = (text) => linksIn(text).flatMap(({ href }) => href ?? []);

  test.each([
    [
      'CAPEC-624, CWE-79.',
      'https://capec.mitre.org/data/definitions/624.html https://cwe.mitre.org/data/definitions/79.html',
    ],
    ['(CVE-2021-44228)', 'https://www.cve.org/CVERecord?id=CVE-2021-44228'],
    [
      'T1542.001 T0857',
      'https://attack.mitre.org/techniques/T1542/001/ https://attack.mitre.org/techniques/T0857/',
    ],
    ['TA0001; M1046', 'https://attack.mitre.org/tactics/TA0001/ https://attack.mitre.org/mitigations/M1046/'],
    ['See https://a.example/CWE-1?b=c&d#e.', 'https://a.example/CWE-1?b=c&d#e'],
    ['(at https://a.example/b), or', 'https://a.example/b'],
    ['https://a.example/b_(c)', 'https://a.example/b_(c)'],
  ])('are found in %s', (text, addresses) => {
    expect(linked(text)).toEqual(addresses.split(' '));
    expect(
      linksIn(text)
        .map((piece) => piece.text)
        .join(''),
    ).toBe(text);
  });

  test.each([
    'http://a.example www.a.example a@b.example file:///a command:x',
    'CSR-22 PT1001 T-1001 T1001-2 T5000 XCWE-79 CWE-79a',
    'https://bank.example@other.example/ https://bаnk.example https://',
  ])('are not found in %s', (text) => expect(linked(text)).toEqual([]));
});

describe('a figure in quotes', () => {
  const model = (attribute) => `toplevel a; weight harm; a ${attribute};`;
  const fixed = (text) => errorsOf(text)[0].fixes.map((fix) => applyFix(text, fix));

  test.each([
    'lambda="1e-3/h"',
    'test="1y"',
    'prob="0.5"',
    'mttr="8 h"',
    'cost="500"',
    'time="2h"',
    'harm="3"',
    'fit="50"',
  ])('%s is an error that stops a probability, with a fix', async (attribute) => {
    const text = model(attribute);
    expect(errorsOf(text)).toHaveLength(1);
    expect(fixed(text)).toContain(model(attribute.replaceAll('"', '')));
    expect(await aftermath('risk -', text)).toMatchObject({ code: 1, out: '' });
  });

  test.each([
    ['lamda="1e-3/h"', ['`lambda`']],
    ['duration="2 h"', ['`time`']],
    ['date="2026-01-05" size="2 TB"', []],
  ])('%s is a property, with a warning if its key is a slip', (attribute, keys) => {
    expect(problemsOf(model(attribute), 'warning')).toEqual(keys.map((key) => expect.stringContaining(key)));
  });

  test('is a level on a rating and on a declared impact, and never a property', () => {
    const declared = 'rating expertise layman=0 expert=6; band high from=0; impact severe high=5;';
    const [leaf] = readModel(declared + model('expertise="expert" impact="severe"')).model!.nodes;
    expect([leaf.properties, leaf.impact, `${leaf.ratings.get('expertise')}`]).toEqual([
      undefined,
      'severe',
      '6',
    ]);
    for (const attribute of ['expertise="rather high"', 'impact="loss of life"'])
      expect(errorsOf(declared + model(attribute))).toHaveLength(1);
  });

  test('can be kept as a property', () => {
    for (const attribute of ['test="passed in May, twice"', 'id="42"']) {
      const { problems, model: read } = readModel(fixed(model(attribute))[0]);
      expect([problems, read!.nodes[0].properties!.size]).toEqual([[], 1]);
    }
  });

  test('leaves the scenarios of a file that had them', async () => {
    expect(await json('synth -', model('cost=4 lambda="high"'))).toMatchObject({ code: 0, cheapest: '4' });
  });

  test.each([
    ['price="5"', 'A value has no quotes'],
    ['note="a" NOTE="b"', 'is given twice'],
    ['cost="dear"', 'A defense has a `price` and a `prob`, but no `cost`'],
  ])('%s is an error on a defense', (settings, message) => {
    expect(problemsOf(`toplevel a; a; defense d ${settings} blocks a;`)[0]).toContain(message);
  });
});

test('a key that holds no figure here may hold text, and so may an empty one', () => {
  const { problems, model } = readModel(
    'toplevel a; a impact="loss of life" prio="high" note="" expertise="some";',
  );
  expect([problems, [...model!.nodes[0].properties!.keys()]]).toEqual([
    [],
    ['impact', 'prio', 'note', 'expertise'],
  ]);
});
