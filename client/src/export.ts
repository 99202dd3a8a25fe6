import { posix } from 'node:path';
import { commands, env, type TextDocument, Uri, window } from 'vscode';
import { series } from '../../server/src/common';
import type { ExportFormat } from '../../server/src/formats/export-format';
import { withChecksum } from '../../server/src/host/overwrite';
import { SERVER_COMMANDS, UNFIT_FORMATS_COMMAND } from '../../server/src/lsp/contract';
import type { ViewQuestion } from '../../server/src/lsp/protocol';
import type { Exported } from '../../server/src/outputs/export';
import { stopSentence } from '../../server/src/presentation/words';
import { canBrowserOpen } from './browser';
import { nameOf, openDocument } from './documents';
import { defaultFolder, exists } from './new-files';
import { showFailure, unlinked } from './notify';
import { showReport } from './report';
import { saveFiles } from './save';
import type { Server } from './server';

/** The usual choice first. */
const FORMATS: Record<ExportFormat, { label: string; detail: string; extension: string }> = {
  html: {
    label: 'HTML report',
    detail: 'The answers in one page, to send, print or sign',
    extension: 'html',
  },
  csv: { label: 'CSV', detail: 'Every scenario, for a spreadsheet', extension: 'csv' },
  svg: { label: 'SVG', detail: 'A picture of the tree', extension: 'svg' },
  openpsa: { label: 'Open-PSA', detail: 'A static fault tree, for SCRAM or XFTA', extension: 'xml' },
  galileo: {
    label: 'Plain Galileo',
    detail: 'A dynamic fault tree in one file, for Storm or DFTCalc',
    // The model's own name is taken.
    extension: 'plain.dft',
  },
  imitator: {
    label: 'IMITATOR',
    detail: 'The automata (.imi) and their property (.imiprop)',
    extension: 'imi',
  },
  dot: { label: 'DOT', detail: 'The tree, for Graphviz', extension: 'dot' },
};

/** Asks for the format unless it is given, and for the place once there is something to save. */
export async function exportDocument(
  server: Server,
  { uri }: TextDocument,
  given?: ExportFormat,
  question?: ViewQuestion,
): Promise<void> {
  const format = given ?? (await pickFormat(server, uri, question));
  if (!format) return;
  const {
    content,
    property,
    notes = [],
    stopped,
  } = await server.run<Exported>('Exporting', SERVER_COMMANDS.export, [uri.toString(), format, question]);
  if (stopped && content === '') throw new Error(stopSentence(stopped, 'nothing was exported'));
  // A report says itself what it lacks.
  const incomplete =
    format !== 'html' && stopped && stopSentence(stopped, 'attacks may be missing from this export');
  if (incomplete && !(await confirm(incomplete, 'Save it anyway'))) return;

  const { label, extension } = FORMATS[format];
  const target = await window.showSaveDialog({
    title: `Export as ${label}`,
    defaultUri: withExtension(
      uri.scheme === 'untitled' ? Uri.joinPath(defaultFolder(), nameOf(uri)) : uri,
      extension,
    ),
    filters: { [label]: [extension.split('.').at(-1)!] },
  });
  if (!target) return;
  const files =
    property === undefined
      ? [{ uri: target, content }]
      : [
          { uri: target, content: withChecksum(content) },
          { uri: withExtension(target, 'imiprop'), content: property },
        ];
  const sources = [uri.toString(), ...server.otherFilesOf(uri)];
  for (const { uri: file } of files) {
    if (sources.includes(file.toString()) || openDocument(file.toString())?.isDirty)
      throw new Error(`Nothing was exported: it would replace your work in ${nameOf(file)}.`);
  }
  // The dialog asked about the first file only.
  for (const { uri: file } of files.slice(1)) {
    if (file.path === target.path) throw new Error('Nothing was exported: .imiprop is for the property.');
    if ((await exists(file)) && !(await confirm(`${nameOf(file)} exists.`, 'Replace it'))) return;
  }
  await saveFiles(files);
  const message = [`Exported ${files.map(({ uri }) => nameOf(uri)).join(' and ')}.`, ...notes].join(' ');
  if (format === 'html') showReport(target, content);
  offerToOpen(message, target, format).catch(showFailure);
}

async function offerToOpen(message: string, file: Uri, format: ExportFormat): Promise<void> {
  const opener = openerOf(file, format);
  const offered = opener ? [opener.title] : [];
  if (await window.showInformationMessage(unlinked(message), ...offered)) await opener!.open();
}

function openerOf(
  file: Uri,
  format: ExportFormat,
): { title: string; open: () => Thenable<unknown> } | undefined {
  if (format !== 'html') return { title: 'Open', open: () => commands.executeCommand('vscode.open', file) };
  // A report is open already. A browser can print it, but cannot reach a file of a remote or virtual workspace.
  if (file.scheme !== 'file' || env.remoteName !== undefined) return undefined;
  return canBrowserOpen(file.fsPath, process.platform)
    ? { title: 'Open in a browser', open: () => env.openExternal(file) }
    : { title: 'Show in its folder', open: () => commands.executeCommand('revealFileInOS', file) };
}

async function pickFormat(
  server: Server,
  uri: Uri,
  question?: ViewQuestion,
): Promise<ExportFormat | undefined> {
  const unfit = await server.run<ExportFormat[]>('Exporting', UNFIT_FORMATS_COMMAND, [
    uri.toString(),
    question,
  ]);
  const items = (Object.keys(FORMATS) as ExportFormat[])
    .filter((format) => !unfit.includes(format))
    .map((format) => ({ ...FORMATS[format], format }));
  const lacking = series(
    unfit.map((format) => FORMATS[format].label),
    'and',
  );
  const placeHolder = unfit.length > 0 ? `${lacking} cannot hold this model` : undefined;
  return (await window.showQuickPick(items, { title: 'Export as', placeHolder, ignoreFocusOut: true }))
    ?.format;
}

async function confirm(message: string, action: string): Promise<boolean> {
  return (await window.showWarningMessage(unlinked(message), { modal: true }, action)) === action;
}

function withExtension(uri: Uri, extension: string): Uri {
  const { dir, name } = posix.parse(uri.path);
  return uri.with({ path: posix.join(dir, `${name}.${extension}`) });
}
