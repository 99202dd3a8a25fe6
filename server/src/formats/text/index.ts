export { adviceText } from './advice';
export { frontText } from './front';
export { plural, stopSentence } from './layout';
export { findingsText, summaryLine } from './scenarios';
