import { expect, test } from 'vitest';
import { fitNotification, fitResult } from '../../../server/src/lsp/gateway/fit';
import { plainText } from '../../../server/src/lsp/gateway/markup';
import { isOffered } from '../../../server/src/lsp/gateway/offers';

const uri = 'untitled:a';
const line = (line) => ({ start: { line, character: 0 }, end: { line, character: 1 } });
const [range, other] = [line(0), line(1)];
const change = { range, newText: 'x' };
const annotated = {
  documentChanges: [{ textDocument: { uri, version: 1 }, edits: [{ ...change, annotationId: 'a' }] }],
  changeAnnotations: { a: { label: 'A' } },
};
const extras = { tags: [1], relatedInformation: [], codeDescription: { href: 'about:blank' }, data: 1 };
const diagnostic = { range, message: 'm', ...extras };
const publishDiagnostics = {
  tagSupport: { valueSet: [1] },
  relatedInformation: true,
  codeDescriptionSupport: true,
  dataSupport: true,
};
const workspaceEdit = { documentChanges: true, changeAnnotationSupport: {} };
const symbolSupport = { symbolKind: { valueSet: [1] }, tagSupport: { valueSet: [1] } };
const LITERALS = { codeActionLiteralSupport: {} };

const fit = (method, result, capabilities) =>
  fitResult(result, { jsonrpc: '2.0', id: 1, method, params: { textDocument: { uri } } }, capabilities);

// Each row: a method, a rich result, the capabilities that it needs, and what is left of it without them.
test.each([
  ...['declaration', 'definition', 'typeDefinition', 'implementation'].map((feature) => [
    `textDocument/${feature}`,
    [{ targetUri: uri, targetRange: other, targetSelectionRange: range }],
    { textDocument: { [feature]: { linkSupport: true } } },
    [{ uri, range }],
  ]),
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
    [
      {
        label: 'a',
        kind: 24,
        documentation: { kind: 'markdown', value: '`a`' },
        insertTextFormat: 2,
        insertText: '${1:a ${2:b}} ${3|c,d|} {\\$5}${4}$0',
        textEdit: { insert: other, replace: range, newText: 'a=$1' },
        ...{ insertTextMode: 1, commitCharacters: [';'], deprecated: true, preselect: true },
        ...{ labelDetails: {}, tags: [1] },
      },
      { label: '$1', insertText: '$1' },
    ],
    {
      textDocument: {
        completion: {
          completionItemKind: { valueSet: [1] },
          completionItem: {
            ...{ documentationFormat: ['markdown'], snippetSupport: true, insertReplaceSupport: true },
            ...{ insertTextModeSupport: {}, commitCharactersSupport: true, deprecatedSupport: true },
            ...{ preselectSupport: true, labelDetailsSupport: true, tagSupport: {} },
          },
        },
      },
    },
    [
      {
        label: 'a',
        kind: 1,
        documentation: 'a',
        insertText: 'a b c {$5}',
        textEdit: { range, newText: 'a=' },
      },
      { label: '$1', insertText: '$1' },
    ],
  ],
  ['textDocument/rename', annotated, { workspace: { workspaceEdit } }, { changes: { [uri]: [change] } }],
  [
    'textDocument/foldingRange',
    [{ startLine: 0, endLine: 1, collapsedText: 'a' }],
    { textDocument: { foldingRange: { foldingRange: { collapsedText: true } } } },
    [{ startLine: 0, endLine: 1 }],
  ],
  [
    'textDocument/codeAction',
    [
      { title: 'a', command: { title: 'b', command: 'c' } },
      { title: 'd', command: 'e' },
    ],
    { textDocument: { codeAction: LITERALS } },
    [
      { title: 'a', command: 'c' },
      { title: 'd', command: 'e' },
    ],
  ],
])('the result of %s is whole only for a client that declares it', (method, rich, capabilities, plain) => {
  expect(fit(method, rich, capabilities)).toEqual(rich);
  expect(fit(method, rich, {})).toEqual(plain);
});

test('an edit keeps its versions and loses its annotations, when only the first are declared', () => {
  expect(
    fit('textDocument/rename', annotated, { workspace: { workspaceEdit: { documentChanges: true } } }),
  ).toEqual({ documentChanges: [{ textDocument: { uri, version: 1 }, edits: [change] }] });
});

test('each part of an action literal needs its own capability', () => {
  const actions = [
    { title: 'a', edit: annotated, diagnostics: [diagnostic], isPreferred: true, data: 1 },
    { title: 'b', disabled: { reason: 'r' } },
  ];
  const codeAction = { ...LITERALS, isPreferredSupport: true, dataSupport: true, disabledSupport: true };
  const everything = { textDocument: { codeAction, publishDiagnostics }, workspace: { workspaceEdit } };
  expect(fit('textDocument/codeAction', actions, everything)).toEqual(actions);
  expect(fit('textDocument/codeAction', actions, { textDocument: { codeAction: LITERALS } })).toEqual([
    { title: 'a', edit: { changes: { [uri]: [change] } }, diagnostics: [{ range, message: 'm' }] },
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
  ['workspace/diagnostic/refresh', { diagnostics: { refreshSupport: true } }],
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
