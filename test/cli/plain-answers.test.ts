// An answer says what it is about, and has nothing that misleads.
import { describe, expect, test } from 'vitest';
import { textLines } from '../../server/src/formats/text';
import { plain } from '../../server/src/presentation/blocks';
import { aftermath, json } from './support';

const out = async (args, text) => (await aftermath(args, text)).out;

describe('margins of a parameter with no range', () => {
  const marginsOf = async (text) => (await json('verify -', text)).requirements[0].margins;

  test('that of an attack is exact', async () => {
    const text = 'param fee = 50; toplevel a; a cost=2*fee; require R a cost >= 30;';
    expect(await out('verify -', text)).toContain('R holds while fee is at least 15.');
  });

  test('that of a probability claims only the values that were tried', async () => {
    const text = 'param r = 0.1; mission 1; toplevel a; a lambda=r; require R a unreliability < 0.5;';
    const [{ from, to, sampled }] = await marginsOf(text);
    expect([from, sampled]).toEqual(['0.01', undefined]);
    expect(Number(to)).toBeCloseTo(Math.LN2, 2);
    expect(await out('verify -', text)).toMatch(/R holds while r is .*0\.01 .*\nr has no range/);
    const loose = text.replace('< 0.5', '< 0.9');
    expect(await out('verify -', loose)).toContain('R holds while r is from 0.01 to 1.');
  });

  test('a chance is tried up to 1 at most', async () => {
    const text = 'param p = 0.3; mission 1; toplevel a; a prob=p; require R a unreliability <= 0.5;';
    expect(await marginsOf(text)).toMatchObject([{ from: '0.03', to: '0.5' }]);
  });

  test('many are constants, and the answer says what to write', async () => {
    const text = `${[...'wxyz'].map((name) => `param ${name} = 1;`).join(' ')}
      toplevel a; a cost=w+x+y+z; require R a cost >= 4;`;
    expect(await marginsOf(text)).toEqual([]);
    expect(await out('verify -', text)).toContain('write `in [LOW, HIGH]` after its default');
  });
});

test('requirements that are all waived are not counted', async () => {
  const text = 'toplevel a; a cost=1; require R a cost >= 2 waived="for now";';
  expect(await out('verify -', text)).toMatch(/^The requirement is waived\.\n/);
});

test('importance has a key, and lists the leaves that can affect the top', async () => {
  const text = 'toplevel T; T or G other; G and a b; a prob=0.5; b prob=0.5; other prob=0.5;';
  const printed = await out('risk - --top G --importance', text);
  expect(printed).not.toContain('other');
  expect(printed).toContain('Left out: 1 leaf that cannot affect the top.');
  for (const column of /^(without .*)leaf$/m.exec(printed)![1].trim().split(/ +/))
    expect(printed).toContain(`\`${column}\` is `);
  expect((await json('risk - --top G --importance', text)).importance).toHaveLength(3);
});

test('plans and attempts have the digits that tell them apart', async () => {
  const text = `mission 1; toplevel T; T or a b; a prob=0.5 cost=1; b prob=2e-8 cost=2;
    defense d price=5 blocks b;`;
  expect(await out('defend - --by probability', text)).toMatch(/^0 +0\.50000001 .*\n5 +0\.5 /m);
  expect(await out('pareto - --axes cost,probability', text)).toMatch(/^1 +0\.5 .*\n3 +0\.50000001 /m);
});

test('a choice that all attempts share is said once', async () => {
  const printed = await out('pareto examples/pumping-station.dft --axes cost,probability', '');
  expect(printed.match(/.*response = .*/g)).toEqual(['The best choice in every row: response = 4 h']);
});

test('a factor of a weight gets no unit, as the parameter may have it', async () => {
  const text = 'unit cost GBP; param fee; toplevel a; a cost=2*fee+10;';
  expect(await out('synth -', text)).toContain('cost £10 + 2*fee\n');
});

describe('paper semantics', () => {
  test('takes a hot spare gate as the AND that it is', async () => {
    const text = 'toplevel T; T hsp a b; a cost=1; b cost=2;';
    expect(await out('synth - --semantics paper', text)).toContain('1 scenario: cheapest 3');
  });

  test.each([
    ['T wsp a b c; a time=1; b time=1 dorm=0; c time=1 dorm=1;', '"c" is a spare that runs while dormant'],
    ['T and G a; G or a b; a; b;', '"a" is shared'],
    ['T and G H; G csp a s; H csp b s; a; b; s;', '"s" is shared'],
    ['T and a b; F fdep a b; a; b;', 'a dependency or a constraint acts on "b"'],
  ])('names what it cannot take: %s', async (tree, cause) => {
    const { code, err } = await aftermath('synth - --semantics paper', `toplevel T; ${tree}`);
    expect([code, err]).toEqual([2, expect.stringContaining(cause)]);
  });
});

test.each(['verify -', 'defend - --by requirements'])(
  '`%s` has a note on scenarios only if a requirement is about them',
  async (args) => {
    const text = 'mission 1; toplevel a; a lambda=0.1; require R a unreliability < 0.5;';
    expect((await aftermath(args, text)).err).toBe('');
    expect((await aftermath(args, `${text} require S a impossible;`)).err).toContain('In a scenario');
  },
);

test.each([
  ['synth', '--limit'],
  ['defend', '--budget'],
  ['export', '--to'],
])('the help of %s starts with %s, and ends with what is seldom needed', async (command, first) => {
  const help = await out(`${command} --help`, '');
  expect(help).toContain(`Options:\n  ${first} `);
  expect(help.match(/^\w.*:$/gm)!.at(-1)).toBe('Seldom needed:');
});

test('a scenario has its condition on a line of its own, also with no times', async () => {
  const text = 'param p; toplevel T; T or a b; a cost=p; b cost=3;';
  expect(await out(['synth', '-', '--where', 'total_cost <= 5'], text)).toContain(
    '1. cost p\n   steps a\n   only if p <= 5\n\n2. cost 3\n   steps b\n\n',
  );
});

test("a scenario's unwieldy time is also given roughly", async () => {
  const text = 'toplevel T; T sand a b; a time=2d; b time=5min;';
  expect(await out('synth -', text)).toContain('1. time 2,885 min (about 48.1 h)\n');
});

test('a line does not break inside a list of numbers', () => {
  const start = `${'x'.repeat(85)},`;
  const lines = [...textLines([plain(`${start} with (5, 1, 1, 1, 1).`)])];
  expect(lines.map((line) => line.trim())).toEqual([start, 'with (5, 1, 1, 1, 1).']);
});
