import { readdirSync, readFileSync } from 'node:fs';
import { getPriority } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { CancellationToken } from 'vscode-languageserver';
import { Pool } from '../../server/src/lsp/workers/pool';
import { IOT, workerFile } from './session';

/** The threads of this process that have a lower priority than its main one. */
function threadsThatGiveWay() {
  const nicenessOf = (id) => readFileSync(`/proc/self/task/${id}/stat`, 'utf8').split(') ')[1].split(' ')[16];
  return readdirSync('/proc/self/task').filter((id) => Number(nicenessOf(id)) > getPriority());
}

test.runIf(process.platform === 'linux' && getPriority() < 10)(
  'only a thread for long jobs gives way',
  async () => {
    for (const givesWay of [false, true]) {
      const pool = new Pool({ file: workerFile, givesWay });
      onTestFinished(() => pool.dispose());
      const job = { kind: 'export', format: 'csv', title: '', text: IOT, seconds: 60 };
      expect(await pool.run(job, CancellationToken.None, () => undefined)).toBeUndefined();
      expect(threadsThatGiveWay()).toHaveLength(Number(givesWay));
    }
  },
);
