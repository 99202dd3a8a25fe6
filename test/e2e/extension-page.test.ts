import { expect, test } from 'vitest';
import { sharedVsCode } from './support';

const code = await sharedVsCode({ viewport: { width: 1440, height: 900 } });

test("the extension's page shows its pictures, and each of its links leads somewhere", async () => {
  await code.run('View: Show Extensions');
  await code.page.locator('.extension-list-item').filter({ hasText: 'Aftermath' }).first().click();
  const page = code.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  await page.getByRole('heading', { name: 'Aftermath', exact: true }).waitFor();

  const pictures = page.locator('img');
  expect(await pictures.count()).toBeGreaterThan(0);
  const unseen = () =>
    pictures.evaluateAll((all: HTMLImageElement[]) =>
      all.filter((img) => !img.naturalWidth).map(({ alt }) => alt),
    );
  await expect.poll(unseen).toEqual([]);
  await code.screenshot('extension-page');

  // VS Code strips the target from a link that it will not follow.
  const broken = await page.locator('a:not([id])').evaluateAll((links) =>
    links
      .filter((link) => {
        const target = link.getAttribute('href') ?? '';
        return (
          !target.startsWith('https:') &&
          !(target.startsWith('#') && document.getElementById(target.slice(1)))
        );
      })
      .map((link) => link.textContent),
  );
  expect(broken).toEqual([]);

  await page.getByRole('link', { name: 'Tutorial', exact: true }).first().click();
  const heading = page.getByRole('heading', { name: /^Tutorial/ });
  await expect
    .poll(() => heading.evaluate((it) => Math.abs(it.getBoundingClientRect().top)))
    .toBeLessThan(50);
  await code.screenshot('extension-page-tutorial');
});
