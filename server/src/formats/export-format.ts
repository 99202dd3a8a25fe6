/** Apart from the exports themselves, so that naming the formats loads none of them. */
export const EXPORT_FORMATS = ['imitator', 'dot', 'svg', 'csv', 'html', 'openpsa', 'galileo'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];
