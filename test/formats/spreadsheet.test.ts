import { expect, test } from 'vitest';
import { textCell, valueCell } from '../../server/src/formats/spreadsheet';

const list = (text) => text.trim().split(/\s*\|\s*/);

test.each(
  list(`1/3 | 1-2 | 12:30 | 1 1/2 | 1.2.3 | 2024-01-02T03:04:05Z | 3 pm | 3 p | 5 + am | ３/４ | 3月4日
    | MAR1 | SEPT2 | 1-Oct | March 3, 2024 | Mon 1/2/2020 | 3 janv. | 1. Mai | Mrz 12 | 3 de marzo | 5 марта
    | 007 | 1.10 | 1e5 | 2310009E13 | 1234567890123456 | 50% | $5 | (1) | true | -1/3`),
)('the name %s is marked as text', (name) => expect(textCell(name)).toBe(`'${name}`));

test.each(
  list('12 | A1 | p1 | T1 | E1 | step 1 | May | sat1 | market 2 | mar_1 | may fail 2 times | pick lock'),
)('the name %s is left alone', (name) => expect(textCell(name)).toBe(name));

test.each(
  list('0 | -5 | 11.5 | inf | 3 to 5 | 1/3 to 2/3 | 2 or more | 1 - p | 1/3*p | 1 + e | p <= 1/3 | 1.5; 2'),
)('the value %s is left alone', (value) => expect(valueCell(value)).toBe(value));

test('each part between semicolons is marked on its own', () => {
  expect(textCell('a; 1-2; b; MAR1')).toBe("a; '1-2; b; 'MAR1");
  expect(valueCell('1/3; 2.5; 2/3')).toBe("'1/3; 2.5; '2/3");
});
