import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The layers that each layer may import. docs/architecture.md gives the reasons. */
const uses = {
  geometry: [],
  model: ['geometry'],
  automata: ['geometry', 'model'],
  analysis: ['geometry', 'model', 'automata'],
  drawing: ['geometry', 'model', 'automata', 'analysis'],
  formats: ['geometry', 'model', 'automata', 'analysis', 'drawing'],
  language: ['geometry', 'model'],
  lsp: ['geometry', 'model', 'automata', 'analysis', 'drawing', 'formats', 'language'],
  cli: ['geometry', 'model', 'automata', 'analysis', 'drawing', 'formats', 'language', 'lsp'],
};
const pure = ['geometry', 'model', 'automata', 'analysis', 'drawing'];
const seesSyntaxTree = ['language', 'lsp'];

const ban = (regex, message) => ({ regex, message });
const restrict = (files, patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const noNode = ban(`^(node:.*|${builtinModules.join('|')})$`, 'This layer does no I/O.');

function layerRules(layer) {
  const others = Object.keys(uses).filter((other) => other !== layer && !uses[layer].includes(other));
  const patterns = [ban('^vscode$|/client/', 'The server does not know VS Code.')];
  if (others.length > 0) patterns.push(ban(`^(\\.\\./)+(${others.join('|')})(/|$)`, 'Data flows one way.'));
  if (pure.includes(layer)) patterns.push(noNode);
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
  Object.keys(uses).map(layerRules),
  restrict(
    ['client/webview/**'],
    [noNode, ban('^langium|/(automata|analysis|language|cli)(/|$)', 'The view computes no results.')],
  ),
);
