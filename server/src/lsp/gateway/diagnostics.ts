import type { ClientCapabilities, Diagnostic } from 'vscode-languageserver';

export function fitDiagnostic(diagnostic: Diagnostic, { textDocument }: ClientCapabilities): Diagnostic {
  const support = textDocument?.publishDiagnostics;
  return {
    ...diagnostic,
    tags: support?.tagSupport ? diagnostic.tags : undefined,
    relatedInformation: support?.relatedInformation ? diagnostic.relatedInformation : undefined,
    codeDescription: support?.codeDescriptionSupport ? diagnostic.codeDescription : undefined,
    data: support?.dataSupport ? (diagnostic.data as unknown) : undefined,
  };
}
