import { expect, test } from 'vitest';
import { ImportError } from '../../../server/src/formats/import';
import { aftermath } from '../../cli/support';
import { importText } from '../adtool/check';
import {
  basic,
  component,
  constant,
  event,
  events,
  exponential,
  gate,
  group,
  house,
  mef,
  mul,
  or,
  parameter,
  single,
  tag,
  TIME,
  valueOf,
} from './xml';

const withTop = (formula, ...others) =>
  mef(gate('top', formula), basic('a', 0.1), basic('b', 0.1), ...others);
const grouped = (...parts) => mef(gate('top', event('a')), ...parts);
const LAW = exponential(1, TIME);

test.each([
  [mef(), /no <define-gate>/],
  [withTop(or('\n\n', tag('xnor')(events('a b')))), /^Line 3: <xnor> in "top" cannot be imported/],
  [withTop(tag('xor')(events('a b a'))), /<xor> in "top" is 3, and must be 2/],
  [withTop(tag('cardinality')({ min: 2, max: 1 }, events('a b'))), /max="1", which is not from 2 to 2/],
  [single(tag('GLM')(0.1, 1, 1, TIME)), /<GLM> in "a" cannot be imported: it has a γ above 0/],
  [single(tag('Weibull')(1, 1, 5, TIME)), /<Weibull> in "a" cannot be imported: it has a time shift/],
  [single(tag('Weibull')(0, 1, 0, TIME)), /<Weibull> in "a" has 0 as its argument 1/],
  [single(tag('periodic-test')(...Array(10).fill(1), TIME)), /<periodic-test> with 11 arguments in "a"/],
  [single(0.1, '<define-alignment name="e"/>'), /<define-alignment> in the model cannot.*no phases/],
  [single(0.1, '<define-substitution/>'), /<define-substitution> in the model cannot.*cut sets/],
  [single(tag('uniform-deviate')(0.2, 0.1)), /<uniform-deviate> in "a" needs its low end below/],
  [single(tag('normal-deviate')(0.1, 0)), /<normal-deviate> in "a" needs a deviation above 0/],
  [single(tag('lognormal-deviate')(0.1, 0.5, 0.95)), /an error factor above 1/],
  [single(tag('lognormal-deviate')(0.1, 3, 95)), /a level between 0 and 1/],
  [single(tag('gamma-deviate')(-1, -0.1)), /needs arguments above 0/],
  [single(tag('beta-deviate')(0, 1)), /needs arguments above 0/],
  [single(tag('histogram')(0.4, tag('bin')(0.2, 1))), /needs rising bounds/],
  [single('<float value="0.1" unit="hours"/>'), /<float> in "a" has a unit, which only a parameter/],
  [single(exponential(1, '<system-mission-time unit="fit"/>')), /hours or years, not in fit/],
  [single(tag('ite')(1, 1, 0)), /<ite> in "a" cannot/],
  [single(0.1, '<define-event-tree name="e"/>'), /<define-event-tree> in the model cannot/],
  [single(0.1, '<include file="more.xml"/>'), /<include> in the model cannot/],
  [single(tag('constructor')()), /<constructor> in "a" cannot/],
  [withTop(event('c')), /the event "c" is not defined/],
  [
    withTop(event('c'), component({ name: 'k', role: 'private' }, basic('c'))),
    /"c" is not defined, or is private/,
  ],
  [withTop('<gate name="a"/>'), /"a" is a basic-event, not a gate/],
  [withTop(event({ name: 'a', type: 'parameter' })), /the type "parameter"/],
  [withTop(event('a'), '\n', house('a')), /^Line 2: "a" is already defined on line 1/],
  [withTop(event('g'), gate('g', or(events('a top')))), /"g" depends on itself, through "top"/],
  [single(valueOf('p'), parameter('p', valueOf('p'))), /parameter "p" depends on itself/],
  [withTop(''), /<define-gate> of "top" is empty/],
  [withTop(events('a b')), /second value for "top"/],
  [withTop(or()), /<or> in "top" is 0, and must be 1 or more/],
  [withTop('<gate/>'), /<gate> has no name/],
  [withTop(tag('atleast')({ min: 3 }, events('a b'))), /min="3", which is not from 1 to 2/],
  [withTop(tag('atleast')({ min: 2 }, events('a b a'))), /same input twice/],
  [withTop(constant('maybe')), /"maybe" is neither true nor false/],
  [withTop(event('a'), component({ name: 'k', role: 'secret' })), /role "secret"/],
  [single('<float value="0,1"/>'), /"0,1" in "a" is not a number/],
  [single(1.5), /"a" has 1.5 where a value from 0 to 1 belongs/],
  [single(exponential(-1, TIME)), /negative rate or time/],
  [single(exponential(1)), /<exponential> in "a" is 1, and must be 2/],
  [single(tag('div')(1, 0)), /<div> in "a" has no value/],
  [single(tag('log')(-1)), /<log> in "a" has no value/],
  [single(mul(1e-300, 1e-300)), /too large or too small/],
  [single(mul(1e-5, TIME)), /<mul> in "a" depends on the mission time/],
  [single(tag('add')(0.1, LAW)), /<add> in "a" depends on the mission time/],
  [single(mul(LAW, LAW)), /<mul> in "a" depends/],
  [single(tag('div')(1, LAW)), /<div> in "a" depends/],
  [single(exponential(TIME, TIME)), /<exponential> in "a" depends/],
  [grouped(group('g', 'a b', 0.1, 0.2, 'gamma')), /the model "gamma" is none of/],
  [grouped(group('g', 'a b', 0.1, [0.5, 0.6], 'phi-factor')), /do not add up to 1/],
  [grouped(group('g', 'a b', 0.1, [0.5, 0.6], 'MGL')), /level 3, but its MGL model takes one, of level 2/],
  [grouped(group('g', 'a b', 0.1, [0, 0], 'alpha-factor')), /in "g" has no value/],
  [
    grouped(group('g', [...'abcdefghijklmnop'].join(' '), 0.1, Array(15).fill(0.1), 'MGL')),
    /more than 10,000/,
  ],
  [grouped(group('g', 'a', 0.1, 0.2)), /two or more members/],
  [grouped(group('g', 'a b', 0.1, 2)), /"g" has 2 where/],
  [grouped(group('g', 'a b', 0.1, LAW)), /in "g" depends on the mission time/],
  [grouped(group('g', 'a b', 0.1, 0.2).replace('<factor>', '<factor level="3">')), /level 3/],
  [`<!DOCTYPE x [<!ENTITY e "1">]>${single('<float value="&e;"/>')}`, /not expanded/],
])('%s is refused with its cause', (xml, message) => {
  expect(() => importText(xml)).toThrow(ImportError);
  expect(() => importText(xml)).toThrow(message);
});

test('paths that would fill the memory are refused', () => {
  expect(() => importText(mef('<define-component name="c">'.repeat(50_000)))).toThrow(/longer than 1000/);
  const uses = gate('top', or(or(event('a')).repeat(20_000)));
  const long = component({ name: 'c'.repeat(990), role: 'private' }, uses, basic('a', 0.1));
  expect(() => importText(mef(long))).toThrow(/too large/);
});

test("the command applies the language's limits", async () => {
  const xml = withTop(`${'<or>'.repeat(10_002)}${event('a')}${'</or>'.repeat(10_002)}`);
  expect(await aftermath('import -', xml)).toMatchObject({
    code: 1,
    out: '',
    err: expect.stringContaining('10,000'),
  });
});
