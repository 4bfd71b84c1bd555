import { expect, test } from './workstation.js';

test('a ship is advised to be calibrated, and one click makes it so', async ({ app, page }) => {
  await app.openExample('ship-coastal');
  await expect(page.getByRole('note')).toContainText('未发布的草案');
  await app.button('改为校准').click();
  await expect(page.getByLabel('校准方法文件编号', { exact: true })).toBeFocused();
  await expect(page.getByRole('complementary')).toContainText('已校准');
  await expect(page.getByLabel('校准日期', { exact: true })).toBeVisible();
  await expect(page.locator('body')).not.toContainText('合格');
  await expect(app.button('改为校准')).toBeHidden();
});
