import { join } from 'node:path';
import { expect, test } from './workstation.js';

test('a character that cannot be printed is pointed out as it is typed', async ({ app, page }) => {
  await app.button('机构设置').click();
  await page.getByLabel('机构名称').fill('示例𠮷计量所');
  await expect(page.getByRole('alert')).toContainText('U+20BB7');

  await app.button('补充字体').click();
  const chooser = page.waitForEvent('filechooser');
  await app.button('添加字体…').click();
  await (await chooser).setFiles(join(import.meta.dirname, '../../templates/internal/page/fonts/NotoSerif-Italic.ttf'));
  await expect(page.getByRole('cell', { name: 'NotoSerif-Italic.ttf' })).toBeVisible();
  await page.getByLabel('试一试').fill('示例油库');
  await expect(page.getByRole('status')).toContainText('可以打印');
});
