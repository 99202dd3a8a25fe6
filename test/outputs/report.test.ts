// The report against the view. Both are made from the same choices.
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { toHtml } from '../../server/src/formats/html';
import { provenanceOf } from '../../server/src/host/provenance';
import { FIRST_QUESTION } from '../../server/src/lsp/protocol';
import { askedOf, viewParts } from '../../server/src/lsp/view';
import { pagesOf } from '../../server/src/outputs/pages';
import { reportOf } from '../../server/src/outputs/report';
import { TOPICS } from '../../server/src/outputs/topics';
import { picturesIn } from '../../server/src/presentation/blocks';
import { aftermath } from '../cli/support';
import { htmlElementsOf, textsOf } from '../drawing/markup';
import { sentencesOf } from '../support/blocks';
import { modelOf } from '../support/model';

const [HOSPITAL, STATION] = ['hospital', 'pumping-station'].map((name) =>
  readFileSync(`test/fixtures/bare/${name}.dft`, 'utf8'),
);
const FAULTS = `param wear in [1e-5, 1e-3]; mission 1000;
  toplevel T; T or F power; F and a b; a lambda=wear; b lambda=2*wear; power lambda=1e-5;`;
const valuesOf = (values) => ({ values: Object.entries(values).map(([name, text]) => ({ name, text })) });
const WORN = valuesOf({ wear: '1e-4' });

function report(text, choices = {}) {
  const model = modelOf(text);
  const made = reportOf(model, askedOf(model, { ...FIRST_QUESTION, ...choices }, {}), provenanceOf('a.dft'));
  const sections = made.chapters.flatMap((chapter) => chapter.sections);
  const page = htmlElementsOf(toHtml(made));
  const blocks = sections.flatMap((section) => section.blocks);
  return { ...made, sections, blocks, page, text: textsOf(page, 'body')[0] };
}

function view(text, choices, parts) {
  return [...viewParts(modelOf(text), { question: { ...FIRST_QUESTION, ...choices }, parts }, {})];
}

test.each([
  ['the hospital', HOSPITAL, { maxPrice: '10000', axes: ['cost', 'damage'] }, 7],
  ['the pumping station', STATION, { maxPrice: '2000', deploy: ['fuel lock'] }, 13],
  ['a fault tree with a parameter', FAULTS, { ...WORN, failAbove: '0.1' }, 8],
])('the view and the report of %s have the same blocks', (_, text, choices, count) => {
  const { sections, blocks, chapters } = report(text, choices);
  const pages = chapters.flatMap(({ title }) =>
    pagesOf(modelOf(text)).filter((page) => page.title === title),
  );
  const topics = pages.flatMap((page) => page.sections.map(({ topic }) => topic));
  const parts = view(text, choices, [...new Set(topics)]);
  expect(parts.filter(({ blocks }) => blocks?.length > 0)).toHaveLength(count);

  // A report says each note once, has a timeline in an item where the view asks on a click, and opens its tree.
  const isNote = (block) => block.tone === 'note';
  const others = (blocks) =>
    blocks.filter((block) => !isNote(block)).map((block) => ({ ...block, details: undefined }));
  expect(
    sections
      .filter((section) => section.blocks.at(-1).kind !== 'tree')
      .map((section) => others(section.blocks)),
  ).toEqual(parts.map((part) => others(part.blocks)));
  expect(sentencesOf(blocks, 'note')).toEqual([
    ...new Set(parts.flatMap((part) => sentencesOf(part.blocks, 'note'))),
  ]);
});

describe('the report has what the view shows:', () => {
  test('the thresholds, with both parameters set', () => {
    const { blocks } = report(HOSPITAL, valuesOf({ insider_price: '20000', crack_hours: '10' }));
    expect(picturesIn('thresholds', blocks)).toContainEqual(
      expect.objectContaining({ parameter: 'insider_price', value: 20000 }),
    );
  });

  test('the chosen axes', () => {
    const { blocks } = report(HOSPITAL, { axes: ['damage', 'time'] });
    expect(picturesIn('front', blocks).map(({ axes }) => axes)).toEqual([['damage', 'time']]);
  });

  test("the mean time, and a parameter's curve with its limit", () => {
    const { blocks, text } = report(FAULTS, { ...WORN, failAbove: '0.1' });
    // 1/(1e-4 + 1e-5) + 1/(2e-4 + 1e-5) - 1/(3e-4 + 1e-5)
    expect(text).toContain('Mean time: 10,627 (exact)');
    expect(picturesIn('chance', blocks)).toMatchObject([
      { along: 'time' },
      { title: 'wear', value: 1e-4, limit: { value: { at: 0.1 } } },
    ]);
    expect(text).toContain('The probability exceeds 0.1 for wear from');
  });
});

test.each([
  [STATION, '26,734.5'],
  ['toplevel a; a lambda=1/123456789; mission 1;', '1.23457e8'],
])(
  'a mean time has no padding zero, and is the same in the view and the terminal (%#)',
  async (text, time) => {
    const sentence = `Mean time: ${time} (exact)`;
    expect(sentencesOf(view(text, {}, ['meanTime'])[0].blocks, 'plain')).toEqual([sentence]);
    expect((await aftermath('risk - --mean-time', text)).out).toContain(sentence);
  },
);

describe.each([
  [
    'a plan deployed',
    HOSPITAL,
    { deploy: ['Immutable backups'], maxPrice: '10000' },
    /Deployed: Immutable backups/,
  ],
  ['a plan deployed against faults', STATION, { deploy: ['fuel lock'] }, /Deployed: fuel lock/],
  ['a rate left open', FAULTS, {}, /depends on the parameter wear/],
  ['repair', 'toplevel a; a lambda=1 maintain=2; mission 1;', {}, /ignores repair/],
])('a report with %s', (_, model, choices, said) => {
  test('agrees with itself, names no control and has no empty heading', () => {
    const { text, page } = report(model, choices);
    expect(text).toMatch(said);
    expect(
      text.match(/.{0,80}(No defense is deployed|What if|the (switch|field)| --[a-z]|`aftermath).{0,80}/gi),
    ).toBeNull();
    const levels = page.map(({ name }) => Number(/^h([2-4])$/.exec(name)?.[1]));
    const isEmpty = (at) => !page[at + 1] || page[at + 1].name === 'section' || levels[at + 1] <= levels[at];
    expect(page.filter((_, at) => levels[at] && isEmpty(at))).toEqual([]);
  });
});

test.each([
  ['importance', 'The leaves that matter most', undefined],
  ['front', 'The attacker’s best trade-offs', 'time'],
])('where the part %s runs out of time, a sentence takes its place', (topic, title, stopped) => {
  const whole = report(STATION);
  const { answer } = TOPICS[topic];
  const spy = vi
    .spyOn(TOPICS[topic], 'answer')
    .mockImplementation((model, asked) => answer(model, { ...asked, limits: { seconds: 0 } }));
  onTestFinished(() => spy.mockRestore());
  const cut = report(STATION);
  expect(cut.stopped).toBe(stopped);
  expect(cut.text.includes('this report is incomplete')).toBe(Boolean(stopped));
  expect(cut.sections.find((section) => section.title === title).blocks).toMatchObject([
    { line: ['The search stopped at the time limit, so this part is left out.'] },
  ]);
  const rest = ({ sections }) => sections.filter((section) => section.title && section.title !== title);
  expect(rest(cut)).toEqual(rest(whole));
});
