import { Uri, window, workspace } from 'vscode';
import { showNewModel } from './documents';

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
];

/** Asks which, unless `file` names one, as the walkthrough's button does. */
export async function openExample(extension: Uri, file?: string): Promise<void> {
  const example =
    EXAMPLES.find(({ description }) => description === file) ??
    // The walkthrough takes the focus a moment after it shows a step, which would close the list.
    (await window.showQuickPick(EXAMPLES, { title: 'Open an example', ignoreFocusOut: true }));
  if (!example) return;
  const bytes = await workspace.fs.readFile(Uri.joinPath(extension, 'examples', example.description));
  await showNewModel(new TextDecoder().decode(bytes));
}
