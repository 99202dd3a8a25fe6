import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { aftermath } from '../cli/support';
import { faultsOf } from '../formats/adtool/check';

const RISK = join(import.meta.dirname, '../../../shared/risk');

describe.runIf(existsSync(RISK))('Open-PSA', () => {
  if (!existsSync(RISK)) return;
  const answers = JSON.parse(readFileSync(join(RISK, 'expected.json'), 'utf8'));

  describe.each(readdirSync(join(RISK, 'openpsa')))('%s', (name) => {
    const { refused } = answers[`openpsa/${name}`];
    const imported = () => aftermath(['import', join(RISK, 'openpsa', name)]);

    if (refused) {
      test('is refused by name, with the place', async () => {
        const cause = /Line \d+: <(not|xor|GLM|periodic-test)> in "\w+" cannot be imported/;
        expect(await imported()).toEqual({ code: 1, out: '', err: expect.stringMatching(cause) });
      });
      return;
    }

    test('imports and checks clean', async () => {
      expect(faultsOf((await imported()).out)).toEqual([]);
    });
  });
});
