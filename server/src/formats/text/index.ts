export { adviceText } from './advice';
export { frontText } from './front';
export { stopSentence } from './layout';
export { findingsText, summaryLine } from './scenarios';
