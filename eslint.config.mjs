import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { URL } from 'node:url';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The layers that each layer may import. docs/internals/architecture.md gives the reasons. */
const base = ['common', 'geometry', 'model'];
const answers = [...base, 'automata', 'questions', 'presentation'];
const uses = {
  common: [],
  geometry: ['common'],
  model: ['common', 'geometry'],
  modules: base,
  diagrams: [...base, 'modules'],
  probability: [...base, 'modules', 'diagrams'],
  automata: base,
  engine: [...base, 'modules', 'diagrams', 'automata'],
  analysis: [...base, 'modules', 'engine', 'probability'],
  questions: [...base, 'analysis'],
  presentation: [...base, 'questions'],
  drawing: [...base, 'automata', 'presentation'],
  formats: [...answers, 'drawing'],
  outputs: [...answers, 'drawing', 'formats'],
  language: base,
  host: ['common'],
  lsp: [...answers, 'drawing', 'formats', 'outputs', 'language', 'host'],
  cli: [...answers, 'drawing', 'formats', 'outputs', 'language', 'host', 'lsp'],
};
const usesNode = ['host', 'lsp', 'cli'];
const seesSyntaxTree = ['language', 'lsp'];

const ban = (regex, message) => ({ regex, message });
const restrict = (files, patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const noNode = ban(
  `^(node:.*|[^.].*/node|${builtinModules.join('|')})$`,
  'Only the host, the server and the command line use Node.',
);
const noSearch = {
  regex: '/questions$',
  importNamePattern: '^ask[A-Z]',
  message: 'This layer runs no search.',
};
const nodeGlobals = ['process', 'Buffer', 'global', 'require', 'setImmediate', '__dirname', '__filename'];

function layerRules(layer) {
  const others = Object.keys(uses).filter((other) => other !== layer && !uses[layer]?.includes(other));
  const patterns = [ban('^vscode$|/client/', 'The server does not know VS Code.')];
  // The importers write the language, so they know its words.
  const except = layer === 'formats' ? '(?!language/vocabulary$)' : '';
  if (others.length > 0)
    patterns.push(ban(`^(\\.\\./)+${except}(${others.join('|')})(/|$)`, 'Data flows one way.'));
  if (layer === 'analysis') patterns.push(ban('^(\\.\\./)+engine/', 'The engine is used through its entry.'));
  if (['presentation', 'formats'].includes(layer)) patterns.push(noSearch);
  if (!usesNode.includes(layer)) patterns.push(noNode);
  if (!seesSyntaxTree.includes(layer)) {
    patterns.push(ban('^(langium|vscode-)|/generated/', 'Only language and lsp see the syntax tree.'));
  }
  return restrict([`server/src/${layer}/**`], patterns);
}

export default defineConfig(
  { ignores: ['dist', '.vscode-test', 'test-results', 'server/src/language/generated'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: { process: 'readonly', console: 'readonly' } } },
  {
    files: ['{server,client}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  // A folder that the table lacks may import no other layer.
  readdirSync(new URL('server/src', import.meta.url)).map(layerRules),
  {
    files: ['server/src/**', 'client/webview/**'],
    ignores: usesNode.map((layer) => `server/src/${layer}/**`),
    rules: {
      'no-restricted-globals': [
        'error',
        { globals: nodeGlobals.map((name) => ({ name, message: noNode.message })), checkGlobalObject: true },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportExpression', message: 'The rules on imports cannot see a dynamic one.' },
      ],
    },
  },
  restrict(
    ['client/webview/**'],
    [
      noNode,
      ban(
        '^langium|/(automata|engine|analysis|questions|language|host|cli)(/|$)',
        'The view computes no results.',
      ),
    ],
  ),
);
