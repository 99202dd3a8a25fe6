import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

/** Call it while tests are collected. The function that it returns makes a fresh folder with these files. */
export function temporaryFolders() {
  const parent = mkdtempSync(join(tmpdir(), 'aftermath-'));
  afterAll(() => rmSync(parent, { recursive: true }));
  return (files: Record<string, string | Buffer> = {}) => {
    const folder = mkdtempSync(join(parent, 'case-'));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return folder;
  };
}
