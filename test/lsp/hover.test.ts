import { expect, test } from 'vitest';
import { TIED_MODEL } from '../drawing/markup';
import { connect, IOT, VS_CODE } from './session';

const MARKDOWN_ONLY = { capabilities: VS_CODE.capabilities };

async function hoverText(client, text, snippet) {
  return (await (await connect(client)).open(text).at('hover', snippet))?.contents.value;
}

function pictureIn(markdown) {
  const data = /\(data:image\/svg\+xml;base64,([\w+/=]+)\)/.exec(markdown)?.[1];
  return data && Buffer.from(data, 'base64').toString();
}

/** As VS Code reads it. */
function linkIn(markdown) {
  const query = /\(command:_aftermath\.showAutomaton\?([^()\s]*)\)/.exec(markdown)?.[1];
  return query && JSON.parse(decodeURIComponent(decodeURIComponent(query)));
}

function wideGate(type, count) {
  const leaves = [...Array(count).keys()].map((index) => `L${index}`);
  return `toplevel Top;\nTop ${type} ${leaves.join(' ')};\n${leaves.join(' time=1;\n')} time=1;`;
}

test('a leaf shows its automaton with its invariant, its guard and its weight', async () => {
  const picture = pictureIn(await hoverText(VS_CODE, IOT, '"break_WPA_keys" mintime'));
  for (const text of ['≤ tMax_Break', '≥ 2', '80']) expect(picture).toContain(text);
});

test('every node of the example has a picture that fits a hover, where it is used too', async () => {
  const file = (await connect(VS_CODE)).open(IOT);
  for (const name of new Set(IOT.slice(IOT.indexOf('toplevel')).match(/"\w+"/g))) {
    const picture = pictureIn((await file.at('hover', name)).contents.value);
    expect(Number(/<svg[^>]* width="(\d+)"/.exec(picture)[1]), name).toBeLessThanOrEqual(750);
    expect(Number(/<svg[^>]* height="(\d+)"/.exec(picture)[1]), name).toBeLessThanOrEqual(250);
  }
});

test.each([
  ['L wsp', 'passes over a spare', 'claim(B)'],
  ['R hsp', 'passes over a spare', 'w += cause(A)'],
  ['P por', 'An automaton', 'or success(B)'],
  ['D pdep', 'An automaton', 'pass'],
  ['M mutex', 'no other input can succeed', 'taken += 1'],
  ['Q seq', 'holds the last input', 'skip'],
  ['c time', 'A SEQ holds it', 'A: M'],
])('the hover on %s says "%s" and draws "%s"', async (snippet, remark, label) => {
  const markdown = await hoverText(VS_CODE, TIED_MODEL, snippet);
  expect(markdown).toContain(remark);
  expect(pictureIn(markdown)).toContain(label);
});

test('the picture follows the theme', async () => {
  const session = await connect(VS_CODE);
  const file = session.open(IOT);
  const pictures = new Set();
  for (const theme of ['light', 'dark']) {
    await session.client.sendNotification('aftermath/themeChanged', { theme });
    pictures.add(pictureIn((await file.at('hover', '"find_WLAN"')).contents.value));
  }
  expect(pictures.size).toBe(2);
});

test('a gate too large for a hover has a summary, and a link if the view can draw it', async () => {
  const [large, huge] = await Promise.all(
    [20, 10_000].map((n) => hoverText(VS_CODE, wideGate('sand', n), 'Top')),
  );
  for (const text of [large, huge]) {
    expect(text).toMatch(/locations.*too large/);
    expect(pictureIn(text)).toBeUndefined();
  }
  expect(linkIn(large)).toEqual(['file:///models/a.dft', 'Top']);
  expect(linkIn(huge)).toBeUndefined();
});

test('a client without images gets a table and no link', async () => {
  const text = await hoverText(MARKDOWN_ONLY, IOT, '"break_WPA_keys" mintime');
  expect(text).toMatch(/```text\nlocation .*invariant[^`]*tMax_Break[^`]*\n```/);
  expect(text).not.toMatch(/data:|command:/);
});

test('a client without Markdown gets plain text', async () => {
  const { contents } = await (await connect()).open(IOT).at('hover', '"find_WLAN"');
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).toMatch(/^location .*invariant/m);
  expect(contents.value).not.toContain('```');
});

test.each(['__proto__', '<script>x</script>', 'a](command:evil) [b', '````', '100%25 (or #1?)'])(
  'the name %s stays text',
  async (name) => {
    const model = `toplevel "${name}";\n"${name}" or A B;\nA time=1;\nB time=2;`;
    const text = await hoverText(VS_CODE, model, `"${name}"`);
    expect(linkIn(text)).toEqual(['file:///models/a.dft', name]);
    expect(pictureIn(text)).not.toContain('<script');

    const parent = `toplevel Top;\nTop or "${name}" B;\n"${name}" time=1;\nB time=2;`;
    const [, fence, table] = /^(`+)text\n([^]*?)\n\1$/m.exec(await hoverText(MARKDOWN_ONLY, parent, 'Top'));
    expect(table).toContain(name);
    expect(table).not.toContain(fence);
  },
);

test('a typo takes the automaton from its own statement only', async () => {
  const file = (await connect(VS_CODE)).open(IOT.replace('time=5 cost=2', 'time=5 cost=oops'));
  expect(pictureIn((await file.at('hover', '"access_LAN"')).contents.value)).toContain('<svg');
  expect(pictureIn((await file.at('hover', '"find_WLAN"'))?.contents.value)).toBeUndefined();
});

test('a keyword keeps its help', async () => {
  const text = await hoverText(VS_CODE, IOT, 'sand');
  expect(text).toMatch(/succeed/i);
  expect(pictureIn(text)).toBeUndefined();
});
