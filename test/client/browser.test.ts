import { expect, test } from 'vitest';
import { canBrowserOpen } from '../../client/src/browser';

test.each([
  ['C:\\Users\\Zoe\\My models\\car.html', 'win32', true],
  ['C:\\Users\\Zoë\\car.html', 'win32', false],
  ['/home/zoë/car.html', 'linux', true],
] as const)('that a browser is offered for %s on %s is %s', (path, platform, expected) => {
  expect(canBrowserOpen(path, platform)).toBe(expected);
});
