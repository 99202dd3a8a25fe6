// The layout of `--help`: a command's own flags first, then the shared ones under headings.
import { Help, type HelpConfiguration, type Option } from 'commander';

const OWN = 'Options:';
/** So many flags need no headings. */
const FEW = 5;

const GROUPS = Object.entries({
  'For programs:': ['json', 'csv', 'markdown', 'fail-if-attack', 'fail-if-worse', 'fail-above'],
  'What if:': ['top', 'set', 'open', 'deploy', 'deploy-all', 'undeploy', 'undeploy-all', 'block'],
  'Which attacks count:': ['where', 'attacker', 'kind', 'faults'],
  'Probabilities:': ['time', 'measure', 'without-repair'],
  'Seldom needed:': ['timeout', 'all', 'skip-zero-rates', 'semantics', 'engine', 'force', 'help'],
});

/** -1 for a flag of the command's own. */
function groupOf(option: Option): number {
  return GROUPS.findIndex(([, names]) => names.includes(option.name()));
}

const usual = new Help();

export const HELP_LAYOUT: HelpConfiguration = {
  subcommandTerm: (command) => command.name(),
  visibleOptions(command) {
    const options = usual.visibleOptions(command).toSorted((a, b) => groupOf(a) - groupOf(b));
    const isLong = options.length > FEW;
    return options.map((option) => option.helpGroup((isLong && GROUPS[groupOf(option)]?.[0]) || OWN));
  },
  groupItems: (_, visible, headingOf) => usual.groupItems(visible, visible, headingOf),
};
