import { expect, test } from 'vitest';
import { importXml, ImportError } from '../../../server/src/formats/import';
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
  [Buffer.from('<?xml version="1.0" encoding="klingon"?><adtree/>'), /encoding "klingon"/],
  [Buffer.from([0x89, 0x50, 0, 1, 2]), /not XML/],
])('%j is refused with its cause', (xml, message) => {
  expect(() => importXml(xml)).toThrow(ImportError);
  expect(() => importXml(xml)).toThrow(message);
});

test('a DOCTYPE is not read, and that is said', () => {
  expect(importXml(`<!DOCTYPE adtree SYSTEM "adtree.dtd">${adtree(or('x'))}`).notes).toEqual([
    'The DOCTYPE is not read.',
  ]);
});

const xml = adtree(or('clé'));
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${xml}`;

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${declared('UTF-8')}`)],
  ['UTF-16', Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(declared('UTF-16'), 'utf16le').swap16()],
  ['UTF-8 that claims to be UTF-16', Buffer.from(declared('UTF-16'))],
  ['declared Latin-1', Buffer.from(declared('ISO-8859-1'), 'latin1')],
  ['undeclared Windows-1252', Buffer.from(xml, 'latin1')],
])('%s is read', (_, bytes) => {
  expect(importXml(bytes).text).toContain('toplevel "clé";');
});

test('the signs that Windows-1252 adds to Latin-1 are read', () => {
  expect(importXml(Buffer.from(adtree(or('5 \x80')), 'latin1')).text).toContain('"5 €"');
});

test('50,000 levels overflow no stack', () => {
  const opening = Array.from({ length: 50_000 }, (_, level) => `<node><label>n${level}</label>`);
  const { text } = importXml(adtree(opening.join('') + '</node>'.repeat(opening.length)));
  expect(text).toContain('"n49998" or "n49999";');
});
