import { readFileSync } from 'node:fs';
import { Lexer } from 'marked';
import { expect, test } from 'vitest';
import { TIED_MODEL } from '../drawing/markup';
import { connect, IOT, VS_CODE } from './session';

const MARKDOWN_ONLY = { capabilities: VS_CODE.capabilities };

const HOSPITAL = readFileSync('test/fixtures/bare/hospital.dft', 'utf8');

const eventually = (read) => expect.poll(read, { timeout: 400_000 });

/** A client that cannot be told to refresh gets its hints only when the analysis has ended. */
async function analysed(text) {
  const file = (
    await connect({
      capabilities: { textDocument: VS_CODE.capabilities.textDocument },
      options: VS_CODE.options,
    })
  ).open(text);
  await file.hints();
  return file;
}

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
  ['and', 'This gate succeeds once `L0` and `L1` have both succeeded, in any order.'],
  ['or', 'This gate succeeds as soon as `L0` or `L1` does.'],
  [
    '1of2',
    'This gate succeeds as soon as any 1 of `L0` and `L1` has succeeded: it is `1of2`, or `2oo2` by how many must work.',
  ],
  ['sand', 'This gate runs `L0`, then `L1`, and succeeds if they both do.'],
  ['sor', 'This gate tries `L0`, then `L1`, and succeeds with the first that does.'],
  ['pand', 'This gate starts `L0` and `L1` together, and succeeds only if they both do, in that order.'],
  ['por', 'This gate succeeds if `L0` does before `L1` does.'],
  ['xor', 'This gate succeeds if exactly one of `L0` and `L1` does, once they have both ended.'],
  ['csp', 'This gate uses `L0`, then `L1` as each one breaks, and succeeds when none is left.'],
  ['fdep', 'This gate succeeds when `L0` does, and then forces `L1`.'],
])('the keyword %s has the hover of its name, which starts: %s', async (keyword, sentence) => {
  const file = await analysed(wideGate(keyword, 2));
  const [onKeyword, onName] = [await file.at('hover', `${keyword} L0`), await file.at('hover', 'Top')];
  expect(onKeyword.contents.value.split('  \n')[0]).toBe(sentence);
  expect(pictureIn(onKeyword.contents.value)).toContain('start(A)');
  expect(onKeyword.contents).toEqual(onName.contents);
  expect(onKeyword.range.start).toEqual({ line: 1, character: 'Top '.length });
});

test.each([
  ['wsp', 'skips a spare that another gate has taken', 'claim(B)'],
  ['hsp', 'skips a spare that another gate has taken', 'pass(B)'],
  ['pdep', 'This dependency makes `d` happen as soon as `a` does, with a chance of 0.2.', 'pass'],
  ['mutex', 'This constraint lets at most one of `c` and `d` happen.', 'taken += 1'],
  ['seq', 'This constraint makes `a` and `c` run in that order', 'skip'],
  ['c time', 'a SEQ holds it until after `a`', 'A: M'],
  ['d time', 'which `a` can force', 'force(A)'],
])('the hover on %s says "%s" and draws "%s"', async (snippet, remark, label) => {
  const markdown = await hoverText(VS_CODE, TIED_MODEL, snippet);
  expect(markdown.split('\n')[0]).toContain(remark);
  expect(pictureIn(markdown)).toContain(label);
});

test.each([
  ['cost=12000 mintime=1 maxtime=2', 'is an attack step', 'cost 12,000, time 1 to 2'],
  ['lambda=5e-9', 'is an event that happens by itself', 'failure rate 5e-9'],
  ['prob=0.25', 'is an event that may happen by itself', 'probability 0.25'],
  ['mintime=3', 'is a step, which succeeds or fails', 'time 3 or more'],
  ['cost=inf damage=5', 'is a step that cannot be taken', 'damage 5'],
])('a leaf with %s %s, with its figures', async (attributes, what, figures) => {
  const lines = (await hoverText(VS_CODE, `toplevel Leaf; Leaf ${attributes};`, 'Leaf')).split('\n');
  expect(lines[0]).toContain(`This ${what}`);
  expect(lines[1]).toBe(`**Figures:** ${figures}.`);
});

test('after the sentence come the figures and the defenses, and every node of the hospital has a picture', async () => {
  const file = await analysed(HOSPITAL);
  const factsOf = async (name) => (await file.at('hover', `"${name}"`)).contents.value.split('\n')[1];
  expect(await factsOf('Kerberoast')).toBe(
    '**Figures:** lowest cost 600, shortest time 1.25. **Defenses against it:** `Managed service accounts` for 2,500.',
  );
  expect(await factsOf('Destroy backups')).toBe(
    '**Figures:** lowest cost 800, shortest time 2. **Defenses below it:** `Immutable backups` for 8,000.',
  );
  expect(await factsOf('Dump LSASS')).toBe('**Figures:** cost 200, time 0.5. No defense blocks it.');
  for (const name of HOSPITAL.match(/^".*?"/gm))
    expect(pictureIn((await file.at('hover', name)).contents.value), name).toContain('<svg');
});

test.each(['toplevel', 'off'])('a gate has its figures with the hints set to %s', async (inlayHints) => {
  const file = (await connect({ ...VS_CODE, settings: { inlayHints } })).open(IOT);
  await file.hints();
  await eventually(async () => (await file.at('hover', '"access_WLAN"')).contents.value).toContain(
    'lowest cost 82, shortest time 5',
  );
  expect(await file.hints()).toHaveLength(inlayHints === 'off' ? 0 : 1);
});

test('figures of an earlier text say so', async () => {
  const file = await analysed(IOT);
  file.edit(IOT.replace('cost=50', 'cost=oops'));
  expect((await file.at('hover', '"access_WLAN"')).contents.value).toContain(
    '**Old figures:** lowest cost 82',
  );
});

test('a fault tree has no cost, time, clock or sum in its hovers, and is told what success means', async () => {
  const file = await analysed('toplevel Top; Top and Pump Valve; Pump lambda=1 cost=0; Valve prob=0.5;');
  for (const [name, figures] of [
    ['Top', 'probability 0.316 by time 1'],
    ['Pump', 'failure rate 1'],
  ]) {
    const text = (await file.at('hover', name)).contents.value;
    expect(text).toContain(`**Figures:** ${figures}.\n`);
    expect(text).toContain('`success` means that an event happens');
    expect(pictureIn(text)).not.toMatch(/\+=|:=|≥/);
  }
});

test('the top of a model with no figures says what to add, and no other gate does', async () => {
  const file = await analysed('toplevel Top; Top or Gate c; Gate and a b; a; b; c;');
  expect((await file.at('hover', 'Top')).contents.value).toContain('`cost=100`');
  expect((await file.at('hover', 'Gate')).contents.value).not.toMatch(/cost|Figures/);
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
    expect(text).toMatch(/states, is too large/);
    expect(pictureIn(text)).toBeUndefined();
  }
  expect(linkIn(large)).toEqual(['file:///models/a.dft', 'Top']);
  expect(linkIn(huge)).toBeUndefined();
});

test('a client without images gets a table and no link', async () => {
  const text = await hoverText(MARKDOWN_ONLY, IOT, '"break_WPA_keys" mintime');
  expect(text).toMatch(/```text\nstate .*lasts while[^`]*tMax_Break[^`]*\n```/);
  expect(text).not.toMatch(/data:|command:/);
});

test('a client without Markdown gets plain text', async () => {
  const { contents } = await (await connect()).open(IOT).at('hover', '"find_WLAN"');
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).toMatch(/^state .*lasts while/m);
  expect(contents.value).toContain('Figures: cost 2, time 5.');
  expect(contents.value).not.toMatch(/`|\*\*/);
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

    const defended = `${parent}\ndefense "${name}!" price=1 blocks B;`;
    const [lead] = Lexer.lex(await hoverText(VS_CODE, defended, 'Top'));
    const spans = lead.tokens.filter(({ type }) => !['text', 'strong', 'br'].includes(type));
    expect(spans).toMatchObject([name, 'B', `${name}!`].map((text) => ({ type: 'codespan', text })));
  },
);

test('a typo takes the automaton from its own statement only', async () => {
  const file = (await connect(VS_CODE)).open(IOT.replace('time=5 cost=2', 'time=5 cost=oops'));
  expect(pictureIn((await file.at('hover', '"access_LAN"')).contents.value)).toContain('<svg');
  expect(pictureIn((await file.at('hover', '"find_WLAN"'))?.contents.value)).toBeUndefined();
});

test.each([
  ['toplevel', 'toplevel T; T or a; a;', 'Names the top'],
  ['por-excl', 'toplevel T; T por-excl a b; a; b;', 'not supported'],
  ['sand', 'toplevel T; T sand a missing; a;', 'Sequential AND'],
])('the keyword %s, which has no automaton there, keeps its help', async (keyword, model, help) => {
  const text = await hoverText(VS_CODE, model, keyword);
  expect(text).toContain(help);
  expect(pictureIn(text)).toBeUndefined();
});

test.each([
  ['G not a;', 'not', 'is down while `a` is up'],
  ['G 1oo2 a b beta=0.1;', '1oo2', 'it is `2of2`, or `1oo2`'],
  ['G and a b; C ccf a b beta=0.1;', 'ccf', 'Common cause'],
  ['G and a b; I insp3 a b;', 'insp3', 'renews every leaf'],
])('the hover in `%s` says what it does', async (statements, word, says) => {
  const file = await analysed(
    `mission 1; measure pfd; toplevel G; ${statements} a lambda=1 interval=1; b lambda=1 interval=1;`,
  );
  expect((await file.at('hover', `${word} a`)).contents.value).toContain(says);
});

test.each([
  ['R rdep=2 a b;', 'multiplies the failure rate of `b` while `a` is down'],
  ['R insp2 a b;', 'This inspection looks at `a` and `b`'],
  ['R ccf a b beta=0.1;', 'gives `a` and `b` a common cause'],
])('the hover of `%s` says what it does', async (statement, words) => {
  const text = `toplevel T; T and a b; a lambda=1 phases=1; b lambda=1 phases=1; ${statement}`;
  expect(await hoverText(MARKDOWN_ONLY, text, 'R ')).toContain(words);
});
