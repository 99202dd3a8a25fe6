// Bundles the product: node scripts/build.mjs [--outdir FOLDER] [BUNDLE...]
import { cp, mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath, URL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import writeFileAtomic from 'write-file-atomic';
import { licenceNotices } from './notices.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * Gives jschardet a table of no languages. With one legacy encoding allowed it needs none, and the real table
 * takes 0.7 MB of each packed bundle and 50 ms of each start.
 */
const withoutLanguageModels = {
  name: 'without-language-models',
  setup: (bundler) =>
    bundler.onLoad({ filter: /jschardet[\\/].*[\\/]models\.bin\.js$/ }, () => ({
      contents: 'export const readBytes = () => new TextEncoder().encode("CMD2\\0\\0\\0\\0");',
    })),
};

/** The libraries lie beside the bundles, wherever those are built or installed. */
const withLibrariesBeside = {
  name: 'with-libraries-beside',
  setup: (bundler) =>
    bundler.onLoad({ filter: /host[\\/]library\.ts$/ }, () => ({
      contents: 'export const LIBRARY_FOLDER = require("node:path").join(__dirname, "library");',
    })),
};

const node = { platform: 'node', format: 'cjs', target: 'node20', outExtension: { '.js': '.cjs' } };

/** Loads a module from a bundle beside this one, with `require`, which starts sooner than `import()`. */
const beside = (filter, path) => ({
  supported: { 'dynamic-import': false },
  plugins: [
    { name: 'beside', setup: (bundler) => bundler.onResolve({ filter }, () => ({ path, external: true })) },
  ],
});

const bundles = {
  extension: { ...node, entry: 'client/src/extension.ts', external: ['vscode'] },
  server: { ...node, entry: 'server/src/lsp/main.ts' },
  worker: { ...node, entry: 'server/src/lsp/worker.ts' },
  aftermath: {
    ...node,
    ...beside(/^\.\/program$/, './cli.cjs'),
    entry: 'server/src/cli/main.ts',
    banner: { js: '#!/usr/bin/env node' },
    mode: 0o755,
  },
  // `aftermath lsp` runs the bundle that the extension runs, so the other commands do not carry a server.
  cli: { ...node, ...beside(/\/lsp\/main$/, './server.cjs'), entry: 'server/src/cli/program.ts' },
  webview: { format: 'iife', target: 'es2022', entry: 'client/webview/main.tsx' },
};

/** Returns the files that went into the bundle. */
async function bundle(name, outdir) {
  const { entry, mode = 0o644, plugins = [], ...options } = bundles[name];
  const { outputFiles, metafile } = await build({
    ...options,
    plugins: [...plugins, withoutLanguageModels, withLibrariesBeside],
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
    await writeFileAtomic(path, text, { mode });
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
await cp(join(root, 'library'), join(outdir, 'library'), { recursive: true });
const results = await Promise.allSettled(names.map((name) => bundle(name, outdir)));
const failures = results.filter(({ status }) => status === 'rejected');
// esbuild has already printed the errors that are its own.
for (const { reason } of failures) if (!reason.errors) console.error(reason);
if (failures.length > 0) process.exitCode = 1;
else if (positionals.length === 0) {
  const inputs = results.flatMap(({ value }) => value).map((input) => join(root, input));
  await writeFileAtomic(join(outdir, 'THIRD-PARTY-NOTICES.txt'), licenceNotices(inputs));
}
