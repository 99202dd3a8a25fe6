import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rational } from '../../server/src/geometry';
import { provenanceOf } from '../../server/src/host/provenance';
import { parseConstraint } from '../../server/src/language';
import { exportModel } from '../../server/src/outputs/export';
import { TOPICS } from '../../server/src/outputs/topics';
import { scenariosIn } from '../../server/src/presentation/blocks';
import { having, HOSTILE_MODEL, HOSTILE_NAMES, htmlElementsOf, textsOf } from '../drawing/markup';
import { modelOf } from '../support/model';
import { field } from '../support/texts';

const IOT = readFileSync('test/fixtures/bare/iot.dft', 'utf8');

function report(text: string, question = {}, title = 'iot.dft') {
  const model = modelOf(text);
  const { content: html, stopped } = exportModel(model, 'html', question, provenanceOf(title, model.sources));
  const page = htmlElementsOf(html);
  return { html, stopped, page, text: textsOf(page, 'body')[0] };
}

test('the report has the answer, the scenarios and every drawing', () => {
  const { page, text, stopped } = report(IOT);
  expect(stopped).toBeUndefined();
  expect(textsOf(page, 'h2')).toEqual(['Summary', 'Defenses', 'Scenarios', 'Tree', 'Trade-offs', 'Sign-off']);
  expect(text).toMatch(/2 scenarios: cheapest 180.*lead to “compromise_IoT_device”/);
  expect(text).toContain('There is nothing to trade');
  expect(text).toContain('cost 180 + CostFindLAN_AP');
  expect(text).not.toContain('incomplete');
  expect(having(page, 'role', 'img').map(({ attributes }) => attributes['aria-label'])).toEqual(
    expect.arrayContaining([
      'The tree of compromise_IoT_device',
      'Timeline: the top succeeds at 11.5',
      'The lowest cost against CostFindLAN_AP',
    ]),
  );
});

test('it starts with the recommendation, before and after, and what is assumed', () => {
  const { page } = report(field('hospital'), { maxPrice: rational(10_000) });
  expect(textsOf(page, 'section')[0]).toMatch(
    /Buy Immutable backups for 8,000.*more damaging.*cheapest attack10,00013,200better.*The budget for defenses is 10,000\./s,
  );
  expect(having(page, 'role', 'img').map(({ attributes }) => attributes['aria-label'])).toContain(
    'Pareto front of cost and damage: 2 points',
  );
});

test('defenses that are only tried out are in the evidence, and the recommendation starts without them', () => {
  const question = { maxPrice: rational(10_000), deploy: ['Immutable backups'], isTrial: true };
  expect(textsOf(report(field('hospital'), question).page, 'section')[0]).toMatch(
    /cheapest 13,200.*Deployed: Immutable backups.*Buy Immutable backups for 8,000/s,
  );
});

test.each([2, 1])('it lights the selected scenario, with a list of %i', (limit) => {
  const [, second] = scenariosIn(TOPICS.scenarios.answer(modelOf(IOT), {}).blocks);
  const { page, text } = report(IOT, { limit, selected: second.identity });
  expect(text).toMatch(/The selected scenariocost 232.*The selected scenario is lit/s);
  expect(having(page, 'data-lit', 'step').map(({ text }) => text.split('\n')[0])).toContain('break_WPA_keys');
});

test('that of a fault tree goes by probability, has no word of costs or times, and says which time it takes', () => {
  const { page, text } = report('toplevel T; T or G c; G and a b; a lambda=1; b lambda=1; c prob=0.5;');
  expect(textsOf(page, 'h2')).toEqual(['Summary', 'Scenarios', 'Tree', 'Probability', 'Sign-off']);
  // 1 - 0.5 * (1 - (1 - exp(-1))^2)
  expect(text).toContain('Probability by time 1: 0.699788 (exact)');
  expect(text).toContain('The model has no mission, so the time is 1.');
  expect(text).not.toMatch(/cost|time 0 |cheapest/);
});

test('a model whose scenarios are refused gets its probabilities, and the reason', () => {
  const { text } = report('toplevel G; G and a b; D fdep t G; a prob=0.5; b prob=0.5; t prob=0.2;');
  expect(text).toMatch(/: 0.4 \(exact\).*left out. Line 1: .*is not supported/s);
});

test('it states the values, bounds and defenses that it was made under', () => {
  const question = {
    set: new Map([['tMax_Break', rational(3)]]),
    where: [parseConstraint('total_cost <= 200')],
    deploy: ['Lock'],
  };
  const { text } = report(`${IOT} defense Lock blocks access_LAN;`, question);
  expect(text).toContain('No attack is possible within these bounds');
  expect(text).toContain('Set: tMax_Break = 3. Bounds: total_cost <= 200.');
  expect(text).toContain('Deployed: Lock');
});

test('it says what is deployed, what that has bought, and that prices are on top', () => {
  const question = {
    set: new Map([['insider_price', rational(20000)]]),
    deploy: ['Block Office macros', 'Immutable backups'],
  };
  const sections = textsOf(report(field('hospital'), question).page, 'section');
  expect(sections[0]).toMatch(
    /Deployed: Block Office macros, Immutable backups. With no defense, the cheapest attack costs 10,200.*within: 1 <= crack_hours <= 200./,
  );
  for (const text of [
    '013,620(nothing more)',
    'on top of what is deployed',
    'alone or with others: Managed service accounts.',
    '28,050121Scan perimeter',
  ])
    expect(sections[1]).toContain(text);
});

test('it marks steps of rate zero, and names the way out', () => {
  expect(report(field('zero-rate')).text).toMatch(/an option of the analysis reads it so.*dummy \(rate 0\)/s);
  expect(report(field('zero-rate'), { skipZeroRates: true }).text).toMatch(/1 scenario.*cannot be taken/s);
});

test('it says that a list is cut short', () => {
  expect(report(IOT, { limit: 1 }).text).toMatch(/Listed by cost\..*The list is cut at 1\./s);
});

test('it says that a search stopped, and never that there is no attack', () => {
  const { text, stopped } = report(IOT, { limits: { seconds: 0 } });
  expect(stopped).toBe('time');
  expect(text).toContain('The search stopped at the time limit, so this report is incomplete.');
  expect(text).toContain('so what is signed here is incomplete.');
  expect(text).not.toMatch(/no attack|any tMax_Break/i);
});

test('a search for plans that stopped before its first leaves no empty table', () => {
  const text = readFileSync('test/fixtures/bare/pumping-station.dft', 'utf8');
  for (const aim of ['cost', 'probability']) {
    const { html, stopped } = report(text, { aim, limits: { seconds: 0 } });
    expect(stopped).toBe('time');
    expect(html).not.toContain('<tbody></tbody>');
  }
});

test("under the paper's semantics it holds nothing that was worked out under another", () => {
  expect(textsOf(report(IOT, { semantics: 'paper' }).page, 'h2')).toEqual([
    'Summary',
    'Scenarios',
    'Tree',
    'Sign-off',
  ]);
});

test('it loads nothing and runs nothing, whatever the names and the title are', () => {
  const { html, page } = report(HOSTILE_MODEL, {}, '</title><script>');
  expect(textsOf(page, 'bdi')).toEqual(expect.arrayContaining([...HOSTILE_NAMES, '</title><script>', '<i>']));
  expect(html).not.toMatch(/<(script|link|img|iframe|a|i)[ >]|url\(|@import/);
  expect(having(page, 'http-equiv')[0].attributes.content).toContain("default-src 'none'");
});
