/** The model or the question cannot be exported exactly. The message says why. */
export class ExportRefusal extends Error {}
