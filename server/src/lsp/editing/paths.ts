// Completion of the paths of `include` and `use`, and of a template's parameters.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { AstNode } from 'langium';
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { quoteName } from '../../common';
import { isModelName, libraryNames } from '../../host/sources';
import { documentOf, isPath } from '../../language/files/imports';
import type { File } from '../../language/generated/ast';
import type { Step } from '../../language/syntax/steps';
import type { Disk } from './disk';
import type { Offer, Site } from './offers';

/** How many levels of folders are listed below the one that is typed. */
const DEPTH = 2;

/** @param typed What stands before the cursor, without its quote. */
export function pathOffers(step: Step, file: AstNode, typed: string, disk: Disk): Offer[] {
  const { uri } = documentOf(file as File);
  const base = dirname(uri.fsPath);
  const below = (folder: string, depth: number): string[] =>
    entriesOf(join(base, folder), disk).flatMap((entry) => {
      const path = folder + entry.name;
      if (entry.isDirectory()) return depth > 0 ? below(`${path}/`, depth - 1) : [];
      return isModelName(path) && join(base, path) !== uri.fsPath ? path : [];
    });
  const files = uri.scheme === 'file' ? below(typed.slice(0, typed.lastIndexOf('/') + 1), DEPTH) : [];
  const libraries = step.statement === 'Include' ? libraryNames() : [];
  return [
    ...files.map((label) => ({ label, kind: Kind.File, text: quoteName(label) })),
    ...libraries.map((label) => ({ label, kind: Kind.Module, detail: 'library', text: quoteName(label) })),
  ];
}

function entriesOf(folder: string, disk: Disk): { name: string; isDirectory(): boolean }[] {
  try {
    const entries = disk.mayRead(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
    return entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules');
  } catch {
    return [];
  }
}

/** The parameters that the `use` at the cursor has not bound yet. */
export function bindingOffers({ file, tokens }: Site): Offer[] {
  const path = tokens.find(({ step }) => isPath(step));
  const template = path && documentOf(file as File).imports?.get(path.image);
  if (typeof template !== 'object') return [];
  const given = new Set(tokens.filter(({ kind }) => kind === 'ATTRIBUTE').map(({ image }) => image));
  return template.parseResult.value.parameters
    .filter(({ name }) => !given.has(name))
    .map(({ name, $cstNode }) => ({
      label: name,
      kind: Kind.Constant,
      text: `${name}=`,
      detail: $cstNode!.text,
    }));
}
