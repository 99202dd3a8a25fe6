// Whole statements to fill in. VS Code would offer those of a snippet file anywhere, even inside a name.
import { CompletionItemKind } from 'vscode-languageserver';
import type { Offer } from './offers';

function snippet(label: string, detail: string, ...lines: string[]): Offer {
  return { label, kind: CompletionItemKind.Snippet, detail, text: lines.join('\n') };
}

export const SNIPPETS: readonly Offer[] = [
  snippet(
    'model',
    'A small model to start from',
    'toplevel "${1:goal}";',
    '"${1:goal}" ${2|or,and,sand|} "${3:first step}" "${4:second step}";',
    '',
    '"${3:first step}" time=${5:1} cost=${6:10};',
    '"${4:second step}" time=${7:2} cost=${8:20};',
  ),
  snippet(
    'gate',
    'A gate with two inputs',
    '"${1:gate}" ${2|or,and,sand,sor,pand,xor,spare|} "${3:first}" "${4:second}";',
  ),
  snippet(
    'vote',
    'A gate that needs two of three inputs',
    '"${1:gate}" ${2:2}of3 "${3:first}" "${4:second}" "${5:third}";',
  ),
  snippet('leaf', 'A step with a duration and a cost', '"${1:step}" time=${2:1} cost=${3:10};'),
  snippet(
    'leafrange',
    'A step whose duration lies between two bounds',
    '"${1:step}" mintime=${2:1} maxtime=${3:2} cost=${4:10};',
  ),
  snippet(
    'dependency',
    'An FDEP: a trigger that forces a leaf',
    '"${1:dependency}" fdep "${2:trigger}" "${3:dependent}";',
  ),
  snippet('paramrange', 'An unknown constant in a range', 'param ${1:name} in [${2:0}, ${3:inf}];'),
  snippet(
    'defense',
    'A counter-measure with its price',
    'defense "${1:name}" price=${2:100} blocks "${3:step}";',
  ),
  snippet(
    'hardens',
    'A counter-measure that makes a step dearer, slower or less likely',
    'defense "${1:name}" price=${2:100} hardens "${3:step}" ${4:cost+=100};',
  ),
  snippet(
    'paramdefault',
    'A value that questions take, and the range that it may vary in',
    'param ${1:name} = ${2:1} in [${3:0}, ${4:10}];',
  ),
  snippet(
    'units',
    'The units of time and of cost',
    'unit time ${1|h,s,min,d,w,month,y|};',
    'unit cost ${2:EUR};',
  ),
  snippet('include', "Another file's declarations", 'include "${1:common}.dft";'),
  snippet('use', 'A fresh copy of another model', '"${1:part}" use "${2:template}.dft";'),
  snippet(
    'rating',
    'A scale of levels, of which an attack needs the highest among its steps',
    'rating ${1:skill} ${2:low}=${3:0} ${4:high}=${5:5};',
  ),
  snippet(
    'bands',
    'A rating, bands of attack potential, and the risk of an impact in each',
    'rating skill low=0 high=10;',
    'band ${1:easy} from=0;',
    'band ${2:hard} from=${3:10};',
    'impact ${4:severe} ${1:easy}=${5:5} ${2:hard}=${6:3};',
  ),
  snippet('attacker', 'A kind of attacker, with its bounds', 'attacker ${1:thief} cost<=${2:1000};'),
  snippet(
    'require',
    'A bound that every attack on a node must meet',
    'require "${1:name}" "${2:goal}" cost >= ${3:1000};',
  ),
];
