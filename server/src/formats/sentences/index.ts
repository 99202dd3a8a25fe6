// What is said around the tables, in the same words on the command line, in the view and in the report.
export {
  adviceSentences,
  freeDefenses,
  freeSentences,
  planRows,
  priceSentences,
  rankingSentence,
} from './advice';
export { wordLine, wordStretchValues, wordValues } from './front';
export { premiseSentences } from './premises';
