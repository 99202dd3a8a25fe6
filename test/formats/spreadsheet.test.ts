import { expect, test } from 'vitest';
import { csvLines, textCell, valueCell } from '../../server/src/formats/spreadsheet';

const list = (text) => text.trim().split(/\s*\|\s*/);

test.each(
  list(
    '1/3 | 1-2 | 12:30 | 1 1/2 | 1.2.3 | 2024-01-02 | ３/４ | 007 | 1.10 | 1e5 | 2310009E13 | 1234567890123456 | 50% | $5 | (1) | -1/3',
  ),
)('the name %s is marked as text', (name) => expect(textCell(name)).toBe(`'${name}`));

test.each(
  list('12 | A1 | p1 | T1 | E1 | step 1 | May | sat1 | market 2 | mar_1 | may fail 2 times | pick lock'),
)('the name %s is left alone', (name) => expect(textCell(name)).toBe(name));

test.each(
  list('0 | -5 | 11.5 | inf | 3 to 5 | 1/3 to 2/3 | 2 or more | 1 - p | 1/3*p | 1 + e | p <= 1/3 | 1.5; 2'),
)('the value %s is left alone', (value) => expect(valueCell(value)).toBe(value));

test('each part between semicolons is marked on its own', () => {
  expect(textCell('a; 1-2; b; =c')).toBe("a; '1-2; b; '=c");
  expect(valueCell('1/3; -2.5; 2/3')).toBe("'1/3; -2.5; '2/3");
});

test('a small negative figure stays a number, and a name like it stays text', () => {
  expect(csvLines([['-4.4e-16', '-0.5', textCell('-1e5'), '-e5']])).toBe("-4.4e-16,-0.5,'-1e5,'-e5\n");
});
