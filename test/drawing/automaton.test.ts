import { expect, test } from 'vitest';
import { automatonOf, automatonSize, type Pwta } from '../../server/src/automata';
import { quoteName } from '../../server/src/common';
import {
  automatonTable,
  drawAutomaton,
  isDrawable,
  layOutAutomaton,
  pictureCaption,
  tableCaption,
  tooLargeSentence,
} from '../../server/src/drawing';
import { sizeOf } from '../../server/src/drawing/automaton/routes';
import { modelOf } from '../support/model';
import { elementsOf, having, HOSTILE_NAMES, textsOf, TIED_MODEL } from './markup';

function automaton(text: string, name = 'T') {
  const model = modelOf(text);
  return automatonOf(
    model,
    model.nodes.findIndex((node) => node.name === name),
  );
}

function picture(pwta: Pwta, theme?: 'dark') {
  return drawAutomaton(layOutAutomaton(pwta, 'compact'), theme)!;
}

function gate(type: string, inputs: number) {
  const names = Array.from({ length: inputs }, (_, index) => `a_rather_long_name_of_an_input_${index}`);
  return `toplevel T; T ${type} ${names.join(' ')}; ${names.map((name) => `${name} time=1;`).join(' ')}`;
}

const LEAF = 'param t; toplevel P; P or T; T mintime=2 maxtime=2*t cost=80;';
const SMALL: [string, string][] = [
  ['leaf', LEAF],
  ['leaf that can be forced', `${LEAF} F fdep X T; X time=1;`],
  ...['and', 'or', 'vot2', 'pand', 'por', 'xor', 'sand', 'sor', 'wsp', 'fdep'].flatMap((type) =>
    [2, 3].map((inputs): [string, string] => [`${type} of ${inputs}`, gate(type, inputs)]),
  ),
  ['sand of 4', gate('sand', 4)],
  ...['L', 'R', 'D', 'Q', 'c', 'd'].map((name): [string, string] => [
    `tied node ${name}`,
    TIED_MODEL.replaceAll(/\bT\b/g, 'Top').replaceAll(new RegExp(`\\b${name}\\b`, 'g'), 'T'),
  ]),
];

test('a leaf shows its reset, invariant, guards and weight update', () => {
  const texts = textsOf(elementsOf(picture(automaton(LEAF))), 'text');
  expect(texts).toEqual(
    expect.arrayContaining([
      'x := 0',
      'x ≤ 2·t',
      'success [x ≥ 2]',
      'fail [x ≥ 2]',
      'w(parent) += (cost 80)',
    ]),
  );
});

test('urgent, success and failure locations each have a mark of their own', () => {
  const elements = elementsOf(picture(automaton(gate('and', 2))));
  const marks = ['urgent', 'success', 'failure'].map((role) => {
    const rest = elements.slice(elements.indexOf(having(elements, 'data-role', role)[0]));
    return rest.slice(1, 4).find(({ name }) => name === 'path')!.attributes.d;
  });
  expect(new Set(marks).size).toBe(3);
});

test('inputs go by letters, which a key explains', () => {
  const texts = textsOf(elementsOf(picture(automaton(gate('or', 5)))), 'text');
  expect(texts).toEqual(
    expect.arrayContaining([
      'start(E)',
      'success(A…E)',
      '[failures < 4]',
      'E: a_rather_long_name_of_an_input_4',
    ]),
  );
});

test.each(SMALL)('the compact form of a %s fits a hover', (_, text) => {
  const [{ attributes }] = elementsOf(picture(automaton(text)));
  expect(Number(attributes.width)).toBeLessThanOrEqual(750);
  expect(Number(attributes.height)).toBeLessThanOrEqual(250);
});

test.each(SMALL)('no label or location of a %s overlaps another or leaves the picture', (_, text) => {
  for (const form of ['compact', 'full'] as const) {
    const { locations, edges, width, height } = layOutAutomaton(automaton(text), form);
    const boxes = [...locations, ...edges.map(({ label }) => ({ ...label, ...sizeOf(label.lines) }))];
    for (const [index, a] of boxes.entries()) {
      expect(Math.min(a.x, width - a.x)).toBeGreaterThanOrEqual(a.width / 2);
      expect(Math.min(a.y, height - a.y)).toBeGreaterThanOrEqual(a.height / 2);
      const overlapping = boxes
        .slice(0, index)
        .filter(
          (b) =>
            Math.abs(a.x - b.x) < (a.width + b.width) / 2 - 1 &&
            Math.abs(a.y - b.y) < (a.height + b.height) / 2 - 1,
        );
      expect(overlapping).toEqual([]);
    }
  }
});

test.each(SMALL)('in a %s, success is above failure, or at full size to its left', (_, text) => {
  for (const [form, axis] of [
    ['compact', 'y'],
    ['full', 'x'],
  ] as const) {
    const { locations } = layOutAutomaton(automaton(text), form);
    const [success, failure] = ['success', 'failure'].map((role) =>
      locations.find((each) => each.role === role)!,
    );
    expect(failure[axis] - success[axis], form).toBeGreaterThan(10);
  }
});

test.each(SMALL)(
  'the caption of a %s counts what is drawn, and explains every word of its labels',
  (_, text) => {
    const diagram = layOutAutomaton(automaton(text), 'compact');
    const elements = elementsOf(drawAutomaton(diagram)!);
    const states = having(elements, 'data-role').length - diagram.key.filter(({ role }) => role).length;
    // The arrow into the first state has no label.
    const arrows = having(elements, 'd', 'M0 0l-7-3v6Z').length - 1;
    const { size, notation } = pictureCaption(diagram);
    expect(size).toBe(`Its automaton has ${states} states and ${arrows} labelled arrows.`);

    const plain = ['start', 'success', 'fail', 'or', 'parent', 'cost', 't'];
    const words = diagram.edges.flatMap(
      ({ label }) => label.lines.join(' ').match(/[a-z]+|[[|]|[+:]=/g) ?? [],
    );
    const explained = notation.join(' ').match(/`.*?`/g)!.join(' ');
    expect(words.filter((word) => !plain.includes(word) && !explained.includes(word))).toEqual([]);
  },
);

test('a picture has a background of its own, in the theme asked for', () => {
  const background = (theme?: 'dark') => elementsOf(picture(automaton(LEAF), theme))[1].attributes.fill;
  expect([background(), background('dark')]).toEqual(['#ffffff', '#202020']);
});

test('a gate too wide for a hover is still drawn at full size, and a huge one is only summed up', () => {
  const wide = automaton(gate('and', 20));
  expect(picture(wide)).toBeUndefined();
  expect(layOutAutomaton(wide, 'full').locations.filter(({ role }) => role === 'plain')).toHaveLength(2);
  const size = automatonSize(modelOf(gate('sand', 1000)), 0);
  expect(isDrawable(size, 'full')).toBe(false);
  expect(tooLargeSentence(size)).toBe('Its automaton, of 2,005 states, is too large to show here.');
});

test.each([...HOSTILE_NAMES, 'a) | (b', 'root'])('the name %s stays text', (name) => {
  const quoted = quoteName(name);
  const pwta = automaton(`toplevel T; T and ${quoted} b; ${quoted}; b;`);
  const elements = elementsOf(picture(pwta));
  expect(textsOf(elements, 'text')).toEqual(
    expect.arrayContaining([`A: ${name}`, 'start(A)', 'w(parent) += w']),
  );
  expect(new Set(elements.map((element) => element.name))).toEqual(
    new Set(['svg', 'rect', 'g', 'path', 'title', 'text']),
  );
});

test('the table has every location and edge', () => {
  expect(automatonTable(automaton(LEAF)).split('\n')).toEqual([
    'state      kind     lasts while',
    'idle',
    'running             x <= 2*t',
    'succeeded  success',
    'failed     failure',
    '',
    'from     action      only if  updates            to',
    'idle     start(T)             x := 0             running',
    'running  success(T)  x >= 2   w(P) += (cost 80)  succeeded',
    'running  fail(T)     x >= 2                      failed',
  ]);
  expect(tableCaption(automaton(LEAF)).size).toBe('Its automaton has 4 states and 3 moves.');
});

test('a name cannot end a CDATA section, which would make the picture ill-formed', () => {
  const svg = picture(automaton('toplevel T; T or "a]]>b" c; "a]]>b"; c;'));
  expect(textsOf(elementsOf(svg), 'text')).toContain('A: a]]>b');
});
