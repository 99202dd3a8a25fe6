import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, test } from 'vitest';
import { aftermath } from '../cli/support';
import { CORRECTED, expectRepaired, type KnownRepair } from '../support/repair-cases';

const REPAIR = join(import.meta.dirname, '../../../shared/repair');

describe.runIf(existsSync(REPAIR))('known figures of repaired systems', () => {
  if (!existsSync(REPAIR)) return;
  const entries = Object.entries<KnownRepair>(
    JSON.parse(readFileSync(join(REPAIR, 'expected.json'), 'utf8')),
  );

  // A name with a space is two files of one model.
  test.each(entries)('%s', async (name, known) => {
    const files = name.split(' ').map((each) => join(REPAIR, each));
    const text = name.endsWith('.xml')
      ? (await aftermath(['import', ...files])).out
      : readFileSync(files[0], 'utf8');
    await expectRepaired(text, { ...known, ...CORRECTED[basename(name)] });
  });
});
