import type { ClientCapabilities, RegistrationParams, RequestMessage } from 'vscode-languageserver';

/** Whether the client has said that it takes this request from a server. */
export function isOffered({ method, params }: RequestMessage, capabilities: ClientCapabilities): boolean {
  const declares = (...path: string[]): boolean =>
    path.reduce<unknown>((part, key) => (part as Record<string, unknown> | null)?.[key], capabilities) ===
    true;
  const [area, feature, verb] = method.split('/');
  if (verb === 'refresh')
    return declares(area, feature === 'diagnostic' ? 'diagnostics' : feature, 'refreshSupport');
  switch (method) {
    case 'client/registerCapability':
      return (params as RegistrationParams).registrations.every((registration) =>
        declares(...registration.method.split('/'), 'dynamicRegistration'),
      );
    case 'window/showDocument':
      return declares(area, feature, 'support');
    case 'client/unregisterCapability':
    case 'window/showMessageRequest':
      return true;
    default:
      // Such as `workspace/configuration`, `workspace/applyEdit` and `window/workDoneProgress/create`.
      return declares(area, feature);
  }
}
