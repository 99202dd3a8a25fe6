// Records what a release answers: tsx test/released/record.ts COMMIT path/to/its/aftermath.cjs
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { noHurry, QUESTIONS } from './questions';

const [commit, command] = process.argv.slice(2);
const lines = QUESTIONS.map((args) => {
  const { status, stdout } = spawnSync(process.execPath, [command, ...args, '--json', ...noHurry(args)], {
    encoding: 'utf8',
  });
  return JSON.stringify({ args, code: status, output: stdout ? JSON.parse(stdout) : null });
});
writeFileSync(`test/fixtures/released/${commit}.jsonl`, `${lines.join('\n')}\n`);
