import { posix } from 'node:path';
import { Uri, window, workspace } from 'vscode';
import { showNewModel } from './documents';
import { columnBesideWalkthrough } from './walkthrough';

const EXAMPLES = [
  {
    label: 'Hospital',
    description: 'hospital.dft',
    detail: 'Ransomware in 24 steps, with five defenses on offer: what should you buy with 10,000?',
  },
  {
    label: 'IoT device',
    description: 'iot.dft',
    detail: 'Two routes into a home network, with an unknown cost and an unknown time',
  },
  {
    label: 'Falcon 9',
    description: 'falcon9.dft',
    detail: 'A rocket lost to faults, to sabotage or to both, with damage as a second weight',
  },
  {
    label: 'Pumping station',
    description: 'pumping-station.dft',
    detail: 'Failure rates, attack steps that may fail, and defenses: how likely is it that the pumps stop?',
  },
  {
    label: 'Pressure trip',
    description: 'trip.dft',
    detail: 'A safety function with proof tests: its PFDavg and SIL, by accident and under sabotage',
  },
  {
    label: 'Connected car',
    description: 'car/car.dft',
    detail: 'An ISO/SAE 21434 analysis in several files: one template, three goals and a risk matrix',
  },
];

/** Asks which, unless `file` names one, as the walkthrough's button does. */
export async function openExample(extension: Uri, file?: string): Promise<void> {
  const example =
    EXAMPLES.find(({ description }) => description === file) ??
    // The walkthrough takes the focus a moment after it shows a step, which would close the list.
    (await window.showQuickPick(EXAMPLES, { title: 'Open an example', ignoreFocusOut: true }));
  if (!example) return;
  const model = Uri.joinPath(extension, 'examples', example.description);
  if (example.description.includes('/')) return openCopyOfFolder(model);
  await showNewModel(new TextDecoder().decode(await workspace.fs.readFile(model)));
}

/** Files that name each other need a folder. It gets a name that is not taken, so that nothing is replaced. */
async function openCopyOfFolder(model: Uri): Promise<void> {
  const [folder, column] = [Uri.joinPath(model, '..'), columnBesideWalkthrough()];
  const [parent] =
    (await window.showOpenDialog({
      title: 'The example has several files. Choose where its folder goes',
      openLabel: 'Copy it here',
      canSelectFiles: false,
      canSelectFolders: true,
      defaultUri: workspace.workspaceFolders?.[0]?.uri,
    })) ?? [];
  if (!parent) return;
  const taken = new Set((await workspace.fs.readDirectory(parent)).map(([name]) => name.toLowerCase()));
  const stem = posix.basename(folder.path);
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
  const copy = Uri.joinPath(parent, name);
  await workspace.fs.copy(folder, copy);
  await window.showTextDocument(Uri.joinPath(copy, posix.basename(model.path)), {
    viewColumn: column,
    preview: false,
  });
}
