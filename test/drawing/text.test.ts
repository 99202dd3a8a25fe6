import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printable, shorten, textWidth, typeset, wrap } from '../../server/src/drawing/text';
import { elementsOf } from './markup';

const anyText = fc
  .array(fc.integer({ min: 0, max: 0xffff }), { maxLength: 60 })
  .map((units) => String.fromCharCode(...units));

test('characters that XML forbids, and direction overrides, get a stand-in', () => {
  expect(printable('a\u0000b\u001bc\ud800d\uffffe\u202ef\tg')).toBe('a\ufffdb\ufffdc\ufffdd\ufffde\ufffdf g');
  expect(printable('攻撃 🔑 é')).toBe('攻撃 🔑 é');
});

test('wrapped text keeps to its width and its lines, and is legal in XML', () => {
  fc.assert(
    fc.property(fc.oneof(anyText, fc.string({ unit: 'grapheme', maxLength: 60 })), (text) => {
      const lines = wrap(text, 96, 12, 3);
      expect(lines.length).toBeLessThanOrEqual(3);
      for (const line of lines) expect(textWidth(line, 12)).toBeLessThanOrEqual(96.001);
      expect(elementsOf(`<a>${lines.join('<b/>').replace(/&|<(?!b\/>)|]/g, '')}</a>`)[0].name).toBe('a');
    }),
    { seed: 1 },
  );
});

test.each([
  ['exploit_software_vulnerability', ['exploit_', 'software_', 'vulnerability']],
  ['BuckleInInnerLinerOfTank', ['BuckleInInner', 'LinerOfTank']],
  ['time 2 to tMax_Break', ['time 2 to', 'tMax_Break']],
])('%s breaks between its words', (text, lines) => {
  expect(wrap(text, 90, 12, 3)).toEqual(lines);
});

test('a shortened name keeps both of its ends', () => {
  expect(shorten('Sender_is_corrupted_in_the_channel_17', 100, 12)).toMatch(/^Sender.*….*_17$/);
});

test.each([
  ['0 <= p <= 2*t - 1', '0 ≤ p ≤ 2·t − 1'],
  ['-inf', '−∞'],
  ['max(-1, inf)', 'max(−1, ∞)'],
  ['info + inf_2 + to_inf', 'info + inf_2 + to_inf'],
])('%s is typeset as %s', (formula, expected) => {
  expect(typeset(formula)).toBe(expected);
});
