// npm run bench -- [--cap SECONDS] [--no-peers] [ROW...]
// A ROW selects the rows whose names start with it, and a * in it stands for any part.
// docs/internals/benchmark.md gives the method.
import { cpus, loadavg, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { Bench } from './bench';
import { araliaRows } from './rows/aralia';
import { assessmentRows } from './rows/assessment';
import { changeRows } from './rows/changes';
import { chainRows } from './rows/chains';
import { cliffRows } from './rows/cliffs';
import { corpusRows } from './rows/corpus';
import { defenseRows } from './rows/defenses';
import { editorRows } from './rows/editor';
import { fileRows } from './rows/files';
import { handoverRows } from './rows/handover';
import { largeRows } from './rows/large';
import { measureRows } from './rows/measures';
import { questionRows } from './rows/questions';
import { requirementRows } from './rows/requirements';
import { riskRows } from './rows/risk';
import { riskCliffRows } from './rows/risk-cliffs';
import { sharedRows } from './rows/shared';
import { sharingRows } from './rows/sharing-cliffs';
import { smallRows } from './rows/small';
import { startRows } from './rows/start';
import { sweepRows } from './rows/sweep';
import { markdownLine, TABLE_HEAD } from './table';

const { values, positionals } = parseArgs({
  options: { cap: { type: 'string', default: '100' }, 'no-peers': { type: 'boolean' } },
  allowPositionals: true,
});
const rows = Object.entries({
  ...smallRows,
  ...largeRows,
  ...sharedRows,
  ...cliffRows,
  ...sharingRows,
  ...questionRows,
  ...defenseRows,
  ...assessmentRows,
  ...changeRows,
  ...requirementRows,
  ...corpusRows,
  ...araliaRows,
  ...riskRows,
  ...measureRows,
  ...chainRows,
  ...riskCliffRows,
  ...sweepRows,
  ...editorRows,
  ...fileRows,
  ...handoverRows,
  ...startRows,
});
const selects = (start, name) =>
  start.split('/').every((part, at, parts) => {
    const own = name.split('/')[at] ?? '';
    return part === '*' || (at === parts.length - 1 ? own.startsWith(part) : own === part);
  });
const unknown = positionals.find((start) => !rows.some(([name]) => selects(start, name)));
if (unknown || !(Number(values.cap) > 0)) {
  console.error(`Give a --cap above 0, and rows among: ${rows.map(([name]) => name).join(', ')}.`);
  process.exit(2);
}

async function main() {
  const bench = new Bench({ capSeconds: Number(values.cap), peers: !values['no-peers'] });
  process.on('exit', () => bench.dispose());
  process.on('SIGINT', () => process.exit(130));
  const machine = `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(
    `${machine}, Node ${process.version}, load ${loadavg()[0].toFixed(1)} at the start.\n\n${TABLE_HEAD}`,
  );
  for (const [name, row] of rows) {
    if (positionals.length > 0 && !positionals.some((start) => selects(start, name))) continue;
    try {
      for await (const result of row(bench)) console.log(markdownLine(result));
    } catch (error) {
      console.log(markdownLine({ work: name, verdict: `**FAILED**: ${error.message.split('\n')[0]}` }));
      process.exitCode = 1;
    }
  }
}

void main();
