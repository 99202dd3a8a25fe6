// Bundles every entry point into dist/.
import { build } from 'esbuild';

const node = { platform: 'node', format: 'cjs', target: 'node20', outExtension: { '.js': '.cjs' } };
const common = { bundle: true, outdir: 'dist', logLevel: 'warning' };

await Promise.allSettled([
  build({ ...common, ...node, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] }),
  build({ ...common, ...node, entryPoints: { server: 'server/src/lsp/main.ts' } }),
  build({ ...common, ...node, entryPoints: { worker: 'server/src/lsp/worker.ts' } }),
  build({ ...common, ...node, entryPoints: { aftermath: 'server/src/cli/main.ts' } }),
  build({ ...common, format: 'iife', entryPoints: { webview: 'client/webview/main.tsx' } }),
]).then((results) => {
  if (results.some(({ status }) => status === 'rejected')) process.exitCode = 1;
});
