import { expect, test } from 'vitest';
import { fitNotification, fitResult } from '../../../server/src/lsp/gateway/fit';
import { plainText } from '../../../server/src/lsp/gateway/markup';
import { isOffered } from '../../../server/src/lsp/gateway/offers';

const uri = 'untitled:a';
const line = (line) => ({ start: { line, character: 0 }, end: { line, character: 1 } });
const [range, other] = [line(0), line(1)];
const change = { range, newText: 'x' };
const edit = { changes: { [uri]: [change] } };
const extras = { tags: [1], relatedInformation: [], codeDescription: { href: 'about:blank' }, data: 1 };
const diagnostic = { range, message: 'm', ...extras };
const publishDiagnostics = {
  tagSupport: { valueSet: [1] },
  relatedInformation: true,
  codeDescriptionSupport: true,
  dataSupport: true,
};
const symbolSupport = { symbolKind: { valueSet: [1] }, tagSupport: { valueSet: [1] } };
const LITERALS = { codeActionLiteralSupport: {} };

const fit = (method, result, capabilities) =>
  fitResult(result, { jsonrpc: '2.0', id: 1, method, params: { textDocument: { uri } } }, capabilities);

// Each row: a method, a rich result, the capabilities that it needs, and what is left of it without them.
test.each([
  [
    'textDocument/definition',
    [{ targetUri: uri, targetRange: other, targetSelectionRange: range }],
    { textDocument: { definition: { linkSupport: true } } },
    [{ uri, range }],
  ],
  [
    'textDocument/documentSymbol',
    [{ name: 'a', kind: 25, tags: [1], range, children: [{ name: 'b', kind: 18, range: other }] }],
    { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true, ...symbolSupport } } },
    [
      { name: 'a', kind: 13, location: { uri, range } },
      { name: 'b', kind: 18, location: { uri, range: other }, containerName: 'a' },
    ],
  ],
  [
    'workspace/symbol',
    [{ name: 'a', kind: 19, tags: [1], location: { uri, range } }],
    { workspace: { symbol: symbolSupport } },
    [{ name: 'a', kind: 13, location: { uri, range } }],
  ],
  [
    'textDocument/hover',
    { contents: ['`a`', { language: 'dft', value: '`b`' }] },
    { textDocument: { hover: { contentFormat: ['markdown'] } } },
    { contents: { kind: 'plaintext', value: 'a\n\n`b`' } },
  ],
  [
    'textDocument/completion',
    {
      items: [
        {
          label: 'a',
          kind: 24,
          documentation: { kind: 'markdown', value: '`a`' },
          insertTextFormat: 2,
          textEdit: { range, newText: '"\\$0\\}\\\\"$0 ' },
        },
        { label: '$0', textEdit: { range, newText: '$0' } },
      ],
    },
    {
      textDocument: {
        completion: {
          completionItemKind: { valueSet: [1] },
          completionItem: { documentationFormat: ['markdown'], snippetSupport: true },
        },
      },
    },
    {
      items: [
        { label: 'a', kind: 1, documentation: 'a', textEdit: { range, newText: '"$0}\\" ' } },
        { label: '$0', textEdit: { range, newText: '$0' } },
      ],
    },
  ],
  ['textDocument/codeAction', [{ title: 'a', edit }], { textDocument: { codeAction: LITERALS } }, []],
])('the result of %s is whole only for a client that declares it', (method, rich, capabilities, plain) => {
  expect(fit(method, rich, capabilities)).toEqual(rich);
  expect(fit(method, rich, {})).toEqual(plain);
});

test('each part of an action literal needs its own capability', () => {
  const actions = [{ title: 'a', edit, diagnostics: [diagnostic], isPreferred: true }];
  const codeAction = { ...LITERALS, isPreferredSupport: true };
  const everything = { textDocument: { codeAction, publishDiagnostics } };
  expect(fit('textDocument/codeAction', actions, everything)).toEqual(actions);
  expect(fit('textDocument/codeAction', actions, { textDocument: { codeAction: LITERALS } })).toEqual([
    { title: 'a', edit, diagnostics: [{ range, message: 'm' }] },
  ]);
});

test('diagnostics lose what the client has not declared', () => {
  const message = { method: 'textDocument/publishDiagnostics', params: { uri, diagnostics: [diagnostic] } };
  expect(fitNotification(message, { textDocument: { publishDiagnostics } })).toEqual(message);
  expect(fitNotification(message, {}).params).toEqual({ uri, diagnostics: [{ range, message: 'm' }] });
});

test.each([
  ['`total_cost` is a * b < c & d_e_f', 'total_cost is a * b < c & d_e_f'],
  ['# Title\n**Bold** [link](command:x) \\*\n\nNext', 'Title\nBold link *\n\nNext'],
  ['Before\n\n````text\n  ``` *a*\n````\nAfter', 'Before\n\n  ``` *a*\nAfter'],
])('the Markdown %j is the text %j', (markdown, text) => expect(plainText(markdown)).toBe(text));

test.each([
  ['workspace/configuration', { configuration: true }],
  ['workspace/applyEdit', { applyEdit: true }],
  ['workspace/inlayHint/refresh', { inlayHint: { refreshSupport: true } }],
  ['workspace/semanticTokens/refresh', { semanticTokens: { refreshSupport: true } }],
  ['client/registerCapability', { didChangeWatchedFiles: { dynamicRegistration: true } }],
])('%s is sent only to a client that offers it', (method, workspace) => {
  const request = { method, params: { registrations: [{ method: 'workspace/didChangeWatchedFiles' }] } };
  const others = { workspace: { didChangeConfiguration: { dynamicRegistration: true }, inlayHint: null } };
  expect([{ workspace }, others, {}].map((capabilities) => isOffered(request, capabilities))).toEqual([
    true,
    false,
    false,
  ]);
});
