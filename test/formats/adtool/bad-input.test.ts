import { expect, test } from 'vitest';
import { ImportError } from '../../../server/src/formats/import';
import { importText } from './check';
import { adtree, or } from './xml';

test.each([
  ['', /empty/],
  ['toplevel "A";', /not XML/],
  ['<html/>', /Line 1: the root is <html>/],
  ['<adtree/>', /no <node>/],
  ['<adtree>\n<node>\n</adtree>', /Line 3: the XML is not well formed/],
  ['<adtree><node><label>x', /not well formed/],
  [adtree(or('a') + or('b')), /second root/],
  ['<adtree><node refinement="xor"/></adtree>', /refinement "xor"/],
  ['<adtree><node switchRole="maybe"/></adtree>', /switchRole is "maybe"/],
  ['<!DOCTYPE adtree [<!ENTITY e "text">]><adtree><node><label>&e;</label></node></adtree>', /not expanded/],
  [
    '<!DOCTYPE adtree [<!ENTITY e SYSTEM "e.txt">]><adtree><node><label>&e;</label></node></adtree>',
    /not expanded/,
  ],
  ['<adtree><node><label>&constructor;</label></node></adtree>', /not expanded/],
])('%j is refused with its cause', (xml, message) => {
  expect(() => importText(xml)).toThrow(ImportError);
  expect(() => importText(xml)).toThrow(message);
});

test('a DOCTYPE is not read, and that is said', () => {
  expect(importText(`<!DOCTYPE adtree SYSTEM "adtree.dtd">${adtree(or('x'))}`).notes).toEqual([
    'The DOCTYPE is not read.',
  ]);
});

test('50,000 levels overflow no stack', () => {
  const opening = Array.from({ length: 50_000 }, (_, level) => `<node><label>n${level}</label>`);
  const { text } = importText(adtree(opening.join('') + '</node>'.repeat(opening.length)));
  expect(text).toContain('"n49998" or "n49999";');
});
