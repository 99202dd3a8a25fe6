import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readModel } from '../../server/src/language';
import { applyFix, errorsOf, nodesOf, problemsOf } from './check';

const QUOTED = `param t in [1, 5];
weight harm;
toplevel "take over";
"take over" sand "get in" "run" damage=5;
"get in" or "LAN" "WLAN" "by the door";
"LAN" time=1.5 cost=20;
"WLAN" mintime=2 maxtime=2*t+1;
"by the door";
"run" harm=1;
defense "WPA3" price=300 blocks "WLAN" "LAN";
`;
const BARE = QUOTED.replace(/"([^"]*)"/g, (_, name) => name.replaceAll(' ', '_'));
const IOT = readFileSync('test/fixtures/bare/iot.dft', 'utf8').replace(/\/\/.*\n/g, '');

/** One problem, whose first fix gives the clean model back, and the same nodes meanwhile. */
function expectMended(text, clean) {
  const { problems, draft } = readModel(text);
  expect(
    problems.map(({ message }) => message),
    text,
  ).toHaveLength(1);
  expect(problems[0].severity).toBe('error');
  expect(
    draft.nodes.map(({ name }) => name),
    text,
  ).toEqual(readModel(clean).draft.nodes.map(({ name }) => name));
  expect(nodesOf(applyFix(text, problems[0].fixes[0])), text).toEqual(nodesOf(clean));
}

function everyChange(text, pattern, change) {
  const texts = [...text.matchAll(pattern)].map(
    ({ 0: found, index }) => text.slice(0, index) + change(found) + text.slice(index + found.length),
  );
  expect(texts.length).toBeGreaterThan(1);
  return texts;
}

describe('a typo of published files, wherever it stands, gets one error and a fix', () => {
  it.each([
    ['a missing `;`', [QUOTED, BARE, IOT], /;/g, () => ''],
    ['a comma for a `;`', [QUOTED, BARE, IOT], /;/g, () => ','],
    ['a stray `;` in a list', [QUOTED, IOT], /(?<="|or|and) (?=")/g, () => '; '],
    ['a stray `;` between attributes', [QUOTED, BARE, IOT], /(?<=\d) (?=\w+=)/g, () => '; '],
    ['a missing opening quote', [QUOTED, IOT], /"[^"]*"/g, (name) => name.slice(1)],
    ['a missing closing quote', [QUOTED, IOT], /"[^"]*"/g, (name) => name.slice(0, -1)],
    ['a doubled quote', [QUOTED, IOT], /"/g, () => '""'],
    ['two doubled quotes', [QUOTED], /"[^"]*"/g, (name) => `"${name}"`],
    ['one typographic quote', [QUOTED, IOT], /"/g, () => '”'],
    ['English quotes', [QUOTED], /"[^"]*"/g, (name) => `“${name.slice(1, -1)}”`],
    ['German quotes', [QUOTED], /"[^"]*"/g, (name) => `„${name.slice(1, -1)}“`],
    ['a decimal comma', [IOT], /\./g, () => ','],
    ['a missing `=`', [IOT], /=/g, () => ' '],
  ])('%s', (_, texts, pattern, change) => {
    for (const clean of texts)
      for (const text of everyChange(clean, pattern, change)) expectMended(text, clean);
  });
});

describe('syntax errors read as advice', () => {
  it.each([
    [
      '"by the door";\n"LAN"',
      '"by the door"\n"LAN"',
      '"by the door": Expected `;` after the last input of "get in".',
    ],
    ['cost=20;', 'cost=20', '20: Expected `;` after the last attribute of "LAN".'],
    ['"LAN" "WLAN"', '"LAN"; "WLAN"', ';: This `;` stands before the last input of "get in".'],
    ['"LAN" "WLAN" "by', '"LAN", "WLAN","by', ',: Names are parted by spaces, not commas.'],
    ['1.5 cost', '1.5, cost', ',: Attributes are parted by spaces, not commas.'],
    ['1.5 cost', '1.5cost', 'cost: Expected a space before `cost`.'],
    ['1.5', '1,5', '1,5: `1,5` has a comma.'],
    ['cost=20', 'cost: 20', 'cost: Expected `=` between `cost` and its value.'],
    ['cost=20', 'cost=20USD', '20USD: `20USD` is not a number.'],
    ['sand', 'snad', 'snad: `snad` is not a gate. Did you mean `sand`?'],
    ['toplevel', 'toplevl', 'toplevl: `toplevl` is not a keyword. Did you mean `toplevel`?'],
    ['param', 'parameter', 'parameter: `parameter` is not a keyword. Did you mean `param`?'],
    ['defense', 'defence', 'defence: `defence` is not a keyword. Did you mean `defense`?'],
    ['blocks ', '', '"WLAN": Expected `blocks` before "WLAN".'],
    ['t in [', 't [', '[: Expected `in` before `[`.'],
    ['weight harm', 'weight "harm"', '"harm": The name of a weight has no quotes.'],
    ['"get in" or', 'get in or', 'get in: A name with spaces needs quotes: "get in".'],
    ['"get in" "run"', '"get in run', '"get in: The closing quote of "get in" is missing.'],
    ['2*t+1', '(2*t+1', '(: This `(` is never closed.'],
    ['weight', '# harm\nweight', '#: A comment starts with `//`, not `#`.'],
  ])('mends %j written as %j', (right, wrong, expected) => {
    const text = QUOTED.replace(right, wrong);
    expect(problemsOf(text)).toEqual([expect.stringContaining(`error at ${expected}`)]);
    expectMended(text, QUOTED);
  });

  it.each([
    ['"get in" or', '"get in"', '"LAN": Expected a gate such as `and` or `or` between "get in" and "LAN".'],
    ['cost=20', 'cost=', ';: Expected a number or a parameter after `=`, but found `;`.'],
    ['time=1.5', 'time!=1.5', 'time: Expected `=` between `time` and its value.'],
    ['time=1.5', 'time=', 'cost: Expected a number or a parameter after `=`, but found `cost`.'],
    ['cost=20', 'cost=§20', '§: Expected a number or a parameter after `=`, but found `§` (U+00A7).'],
    ['2*t+1', '2*t+1)', '): Expected `;` after the last attribute of "WLAN", but found `)`.'],
    ['[1, 5]', '[1 5]', '5: Expected `,`, as in the range `[2, 48]`, but found `5`.'],
    ['param t', 'param t-1', 't-1: `t-1` cannot name a parameter.'],
    ['"LAN" "WLAN"', '"LAN" & "WLAN"', '&: Expected `;` after the last input of "get in", but found `&`.'],
    ['"LAN" "WLAN"', '"LAN" "" "WLAN"', '"": A name cannot be empty.'],
    ['"get in" or', '/* "get in" or', '/*: This comment is never closed.'],
    ['"run" harm', '} "run" harm', '}: Expected a statement'],
    [
      'price=300 blocks "WLAN" "LAN"',
      'blocks "WLAN" price=300',
      'price: `price` stands before `blocks` and `hardens`.',
    ],
  ])('gives one error for %j written as %j', (right, wrong, expected) => {
    expect(problemsOf(QUOTED.replace(right, wrong))).toEqual([
      expect.stringContaining(`error at ${expected}`),
    ]);
  });

  it('finds each `;` of a file that has none', () => {
    const errors = errorsOf(QUOTED.replaceAll(';', ''));
    expect(errors.map(({ line, fixes }) => `${line} ${fixes[0]?.title}`)).toEqual(
      QUOTED.trimEnd()
        .split('\n')
        .map((_, index) => `${index + 1} Add \`;\``),
    );
  });

  it('still finds a mistake of meaning elsewhere', () => {
    expect(
      errorsOf(QUOTED.replace('cost=20;', 'cost=20').replace('harm=1', 'harm=1/0')).map(({ line }) => line),
    ).toEqual([6, 9]);
  });
});
