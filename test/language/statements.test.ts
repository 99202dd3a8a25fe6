import { describe, expect, it } from 'vitest';
import { quoteName } from '../../server/src/common';
import { printNumber } from '../../server/src/geometry';
import { readModel } from '../../server/src/language';
import { canonicalName } from '../../server/src/language/names';
import { blockedBy } from '../../server/src/model';
import { modelOf } from '../support/model';
import { nodesOf, problemsOf } from './check';
import fc from 'fast-check';

const shown = (value) => value && printNumber(value, 'readable');

describe('statements', () => {
  it('reads parameters, weights, gates, leaves and defenses in any order', () => {
    const text = `defense "WPA3" price=300 blocks "WLAN";
      "take over" sand "get in" "run script" damage=5000;
      "get in" or LAN "WLAN"; /* block */ toplevel "take over"; // line
      "LAN" time=1 cost=CostLAN;
      "WLAN" mintime=2 maxtime=2*tBreak+1 cost=80 injuries=0;
      "run script" time=1/2;
      param CostLAN; param tBreak in [2, 48]; weight injuries;`;
    expect(problemsOf(text)).toEqual([]);
    expect(nodesOf(text)).toEqual([
      'take over: sand(get in, run script) damage=5000',
      'get in: or(LAN, WLAN)',
      'LAN: [1, 1] cost=CostLAN',
      'WLAN: [2, 2*tBreak + 1] cost=80 injuries=0',
      'run script: [1/2, 1/2]',
    ]);
    const { top, weights, parameters, defenses, nodes } = modelOf(text);
    expect([top, weights.map(({ name }) => name), nodes[2].origin.line]).toEqual([
      0,
      ['cost', 'damage', 'injuries'],
      4,
    ]);
    expect(
      parameters.map(({ name, role, low, high }) => `${name} ${role} ${shown(low)} ${shown(high)}`),
    ).toEqual(['CostLAN weight 0 null', 'tBreak timing 2 48']);
    expect(defenses.map((each) => [each.name, shown(each.price), blockedBy(each)])).toEqual([
      ['WPA3', '300', [3]],
    ]);
  });

  it('reads keywords and attributes in any letter case, but not names', () => {
    const text =
      'PARAM t IN [1, INF]; Weight Harm; TopLevel A; A Or a; a MinTime=t MAXTIME=Inf HARM=2; DEFENSE d PRICE=1 BLOCKS a;';
    expect(nodesOf(text)).toEqual(['A: or(a)', 'a: [t, inf] Harm=2']);
  });

  it('reads a gate whose inputs and weights stand on lines of their own', () => {
    expect(nodesOf('toplevel\nT\n;T\nand\na\nb cost\n=\n5\n;a;b;;')[0]).toBe('T: and(a, b) cost=5');
  });

  it("reads ATTop's numbers after the top, which say nothing if they are 0", () => {
    expect(problemsOf('toplevel "A" 0 0.0; A;')).toEqual([]);
    expect(problemsOf('toplevel "A" 10 2.5; A;')).toEqual([
      expect.stringContaining("warning at 10 2.5: Numbers after the name of the top are ATTop's costs"),
    ]);
  });

  it('gives a defense with no price the price 0', () => {
    expect(shown(modelOf('toplevel a; a; defense d blocks a;').defenses[0].price)).toBe('0');
  });

  it.each([
    ['[-inf, inf]', 'cost', 'null null'],
    ['[inf, 5]', 'cost', 'null 5'],
    ['[-3, 1/2]', 'cost', '-3 0.5'],
    ['[0,5]', 'time', '0 5'],
    ['[-inf, 5]', 'time', '0 5'],
  ])('reads the range %s of a %s', (range, attribute, expected) => {
    const [{ low, high }] = modelOf(`param p in ${range}; toplevel a; a ${attribute}=p;`).parameters;
    expect(`${shown(low)} ${shown(high)}`).toBe(expected);
  });

  it('goes between nodes and their places in the text', () => {
    const { source } = readModel('toplevel T;\r\nT or "a b";\r"a b"\n  cost=1;');
    const range = (l1, c1, l2, c2) => ({
      start: { line: l1, character: c1 },
      end: { line: l2, character: c2 },
    });
    expect(source.statementRange(1)).toEqual(range(2, 0, 3, 9));
    expect(source.topRange).toEqual(range(0, 0, 0, 11));
    expect(source.nodeAt(23)).toEqual({ id: 1, range: range(1, 5, 1, 10) });
    expect(source.nodeAt(16)).toBeUndefined();
  });

  it('keeps the sound nodes of a file with errors in its draft', () => {
    const { model, draft, faulty } = readModel(
      'toplevel T; T or G a; G and a nothing; a time=1; b time=1/0;',
    );
    expect(model).toBeUndefined();
    expect(draft.nodes.map(({ kind }) => kind)).toEqual(['gate', 'annotation', 'leaf', 'leaf']);
    expect([...faulty]).toEqual([1, 3]);
  });
});

describe('names', () => {
  const words = 'cost time weight defense param toplevel or in blocks price inf 2of3 pdep 42 1e5'.split(' ');
  it.each([...words, '__proto__', 'constructor', "C'", 'a-b.c', 'Überfall', '侵入', 'हमला', '𠮷'])(
    'takes %s without quotes for a gate, an input and a leaf',
    (name) => {
      expect(nodesOf(`toplevel ${name};\n${name} and x y;\nx;y;`)[0]).toBe(`${name}: and(x, y)`);
      expect(nodesOf(`toplevel T;\nT or x\n${name};\n${name} cost=1;\nx;`)).toContain(
        `${name}: [0, inf] cost=1`,
      );
      expect(nodesOf(`toplevel "${name}"; ${name}; defense ${name} blocks ${name};`)).toEqual([
        `${name}: [0, inf]`,
      ]);
    },
  );

  it.each([
    [String.raw`"C:\dir\new"`, String.raw`C:\dir\new`],
    [String.raw`"\\server\share"`, String.raw`\\server\share`],
    [String.raw`"say \"hi\" now"`, 'say "hi" now'],
    [String.raw`"ends\\"`, 'ends\\'],
    [String.raw`"ends\"`, 'ends\\'],
    ['"a; // b /* c"', 'a; // b /* c'],
    ['"the “best” way "', 'the “best” way '],
  ])('reads %s', (written, name) => {
    expect(modelOf(`toplevel T; T or ${written} "x";\n${written};\nx;`).nodes[1].name).toBe(name);
  });

  it('reads back any name that it has quoted', () => {
    const piece = fc.constantFrom('"', '\\', ' ', ';', 'a', '/', '*', '”', '=', ',', 'or', '#');
    const name = fc.oneof(
      fc.string({ unit: piece, minLength: 1 }),
      fc.string({ unit: 'grapheme', minLength: 1 }).map(canonicalName),
    );
    const property = fc.property(fc.uniqueArray(name, { minLength: 3, maxLength: 3 }), (names) => {
      const [top, a, b] = names.map(quoteName);
      const { nodes } = modelOf(`toplevel ${top}; ${top} or ${a} ${b}; ${a} cost=1; ${b};`);
      expect(nodes.map((node) => node.name)).toEqual(names);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('takes names that look the same for one name', () => {
    const text = 'param cle\u0301; toplevel "la\u00a0cle\u0301"; "la clé" cost=clé;';
    expect(nodesOf(text)).toEqual(['la clé: [0, inf] cost=clé']);
  });

  it('keeps control characters out of its messages', () => {
    expect(problemsOf('toplevel "a\x1b[2Jb";')[0]).toContain(String.raw`"a\u001B[2Jb" is not defined`);
  });
});
