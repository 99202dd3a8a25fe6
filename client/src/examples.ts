import { posix } from 'node:path';
import { type TextDocument, Uri, window, workspace } from 'vscode';
import { exists, firstPlace, showNewModel } from './new-files';

const NOTICE_MILLISECONDS = 20_000;

const EXAMPLES = [
  {
    label: 'IoT device',
    description: 'iot.dft',
    detail: 'Attack scenarios: which are there, under which constraints and by which automata?',
  },
  {
    label: 'Connected car',
    description: 'car/car.dft',
    detail: 'ISO/SAE 21434: what are the risks, and what to buy? Copies a folder of three files',
  },
  {
    label: 'Pressure trip',
    description: 'trip.dft',
    detail: 'IEC 61508: what is the PFDavg, and which test interval keeps SIL 3?',
  },
  {
    label: 'Hospital',
    description: 'hospital.dft',
    detail: 'Ransomware in 24 steps, with five defenses on offer: what to buy with 10,000?',
  },
  {
    label: 'Pumping station',
    description: 'pumping-station.dft',
    detail: 'Failure rates beside attacks: how likely is it that the pumps stop?',
  },
  {
    label: 'Falcon 9',
    description: 'falcon9.dft',
    detail: 'A rocket lost to faults, to sabotage or to both: at what cost and damage?',
  },
];

/** Asks which, unless `file` names one, as the walkthrough's buttons do. */
export async function openExample(extension: Uri, file?: string): Promise<TextDocument | undefined> {
  const example =
    EXAMPLES.find(({ description }) => description === file) ??
    // The walkthrough takes the focus a moment after it shows a step, which would close the list.
    (await window.showQuickPick(EXAMPLES, {
      title: 'Open an example',
      ignoreFocusOut: true,
      matchOnDetail: true,
    }));
  if (!example) return undefined;
  const model = Uri.joinPath(extension, 'examples', example.description);
  const { dir, name, base } = posix.parse(example.description);
  if (dir === '') return showNewModel(name, await textOf(model));
  const copy = await copyOf(Uri.joinPath(model, '..'), dir);
  return (await window.showTextDocument(Uri.joinPath(copy, base), { preview: false })).document;
}

/** Files that name each other have to be on a disk. An earlier copy that is unchanged serves again. */
async function copyOf(folder: Uri, name: string): Promise<Uri> {
  const copy = await firstPlace(name, '', async (each) => !(await exists(each)) || holdsAllOf(each, folder));
  if (await exists(copy)) return copy;
  await workspace.fs.copy(folder, copy);
  // A notification would cover a corner of the view.
  window.setStatusBarMessage(`Copied the example to ${copy.fsPath}`, NOTICE_MILLISECONDS);
  return copy;
}

async function holdsAllOf(copy: Uri, folder: Uri): Promise<boolean> {
  for (const [name] of await workspace.fs.readDirectory(folder)) {
    const file = Uri.joinPath(copy, name);
    if (!(await exists(file)) || (await textOf(file)) !== (await textOf(Uri.joinPath(folder, name))))
      return false;
  }
  return true;
}

async function textOf(file: Uri): Promise<string> {
  return new TextDecoder().decode(await workspace.fs.readFile(file));
}
