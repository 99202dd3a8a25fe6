// Bundles the product: node scripts/build.mjs [--outdir FOLDER] [BUNDLE...]
import { createHash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath, URL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import writeFileAtomic from 'write-file-atomic';
import { licenceNotices } from './notices.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const node = { platform: 'node', format: 'cjs', target: 'node20', outExtension: { '.js': '.cjs' } };

/** `aftermath lsp` runs the bundle that the extension runs, so the other commands do not carry a server. */
const serverBeside = {
  name: 'server-beside',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/lsp\/main$/ }, () => ({ path: './server.cjs', external: true })),
};

/**
 * Imports that serve only what the command line never does, and that would each slow its start by a tenth:
 * subcommands that are programs of their own, and building documents for an editor.
 */
const neverUsed = [
  { filter: /^node:child_process$/, importer: /commander[\\/]lib[\\/]command\.js$/ },
  { filter: /^vscode-languageserver-protocol$/, importer: /langium[\\/].*document-builder\.js$/ },
];
const leaveOutUnused = {
  name: 'leave-out-unused',
  setup(bundler) {
    const namespace = 'unused';
    for (const { filter, importer } of neverUsed) {
      bundler.onResolve({ filter }, (args) =>
        importer.test(args.importer) ? { path: args.path, namespace } : null,
      );
    }
    bundler.onLoad({ filter: /./, namespace }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** esbuild escapes all but regular expressions, and one wide character makes Node read the whole text slowly. */
const ascii = (text) =>
  text.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

const bundles = {
  extension: { ...node, entry: 'client/src/extension.ts', external: ['vscode'] },
  server: { ...node, entry: 'server/src/lsp/main.ts' },
  worker: { ...node, entry: 'server/src/lsp/worker.ts' },
  aftermath: { ...node, entry: 'server/src/cli/main.ts', banner: { js: '#!/usr/bin/env node' }, mode: 0o755 },
  // The code cache loads it as a plain script, which has no `import()`, and knows it by its first line.
  cli: {
    ...node,
    entry: 'server/src/cli/program.ts',
    finish: (text) => `// ${createHash('sha256').update(text).digest('hex')}\n${ascii(text)}`,
    supported: { 'dynamic-import': false },
    plugins: [serverBeside, leaveOutUnused],
  },
  webview: { format: 'iife', target: 'es2022', entry: 'client/webview/main.tsx' },
};

/** Returns the files that went into the bundle. */
async function bundle(name, outdir) {
  const { entry, finish = (text) => text, mode = 0o644, ...options } = bundles[name];
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: root,
    entryPoints: { [name]: entry },
    outdir,
    bundle: true,
    minify: true,
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  // Atomic, because a running editor or test may load a bundle at any moment.
  for (const { path, text } of outputFiles) {
    await writeFileAtomic(path, finish(text), { mode });
  }
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

const { values, positionals } = parseArgs({
  options: { outdir: { type: 'string' } },
  allowPositionals: true,
});
const outdir = resolve(values.outdir ?? join(root, 'dist'));
const names = positionals.length > 0 ? positionals : Object.keys(bundles);
const unknown = names.find((name) => !Object.hasOwn(bundles, name));
if (unknown)
  throw new Error(`There is no bundle "${unknown}". There are: ${Object.keys(bundles).join(', ')}.`);

await mkdir(outdir, { recursive: true });
const results = await Promise.allSettled(names.map((name) => bundle(name, outdir)));
const failures = results.filter(({ status }) => status === 'rejected');
// esbuild has already printed the errors that are its own.
for (const { reason } of failures) if (!reason.errors) console.error(reason);
if (failures.length > 0) process.exitCode = 1;
else if (positionals.length === 0) {
  const inputs = results.flatMap(({ value }) => value).map((input) => join(root, input));
  await writeFileAtomic(join(outdir, 'THIRD-PARTY-NOTICES.txt'), licenceNotices(inputs));
}
