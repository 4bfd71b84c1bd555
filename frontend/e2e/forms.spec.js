import { join } from 'node:path';
import { expect, test } from './workstation.js';

test("a lab lays our fields over its own form, and a job's certificate is printed on it", async ({ app, page }) => {
  await app.button('机构设置').click();
  await app.button('证书表单').click();
  await app.button('新建表单').click();
  await page.getByLabel('表单名称').fill('示例表单');
  await expect(page.getByLabel('文件类型')).toHaveValue('');
  await expect(app.button('检定结论')).toBeVisible();
  await page.getByLabel('文件类型').selectOption('calibration');
  await expect(page.getByRole('group', { name: '适用对象' }).getByRole('checkbox')).toHaveCount(3);
  await expect(app.button('委托单位')).toBeVisible();
  await expect(app.button('校准结论')).toBeHidden();
  await page.getByLabel('文件类型').selectOption('verification');
  const chooser = page.waitForEvent('filechooser');
  await app.button('导入底图…').click();
  await (await chooser).setFiles(join(import.meta.dirname, '../../templates/testdata/form/example.pdf'));
  await expect(app.button('内页 1')).toBeVisible();
  const paper = page.getByRole('listbox', { name: '页面' });
  const inked = (canvas) =>
    canvas
      .getContext('2d')
      .getImageData(0, 0, 700, 400)
      .data.some((level) => level < 99);
  expect(await paper.locator('canvas').evaluate(inked)).toBe(true);

  const { x, y, width } = await paper.boundingBox();
  const dragTo = async (left, top) => {
    await page.mouse.down();
    await page.mouse.move(x + (left * width) / 210, y + (top * width) / 210, { steps: 3 });
    await page.mouse.up();
  };
  await expect(page.getByRole('note')).toContainText('送检单位');
  await app.button('送检单位').hover();
  await dragTo(68, 95);
  const box = paper.getByRole('option', { name: '送检单位' });
  await expect(box).toContainText('示例');
  await expect(page.getByRole('note')).not.toContainText('送检单位');
  await box.hover();
  await dragTo(105.4, 110);
  await expect(page.getByLabel('左/mm')).toHaveValue('70'); // snapped to the middle of the page
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByLabel('左/mm')).toHaveValue('69.5');

  await page.getByLabel('宽/mm').fill('4');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('放不下');
  await app.button('撤销').click();
  await expect(page.getByRole('alert')).toBeHidden();

  await app.button('保存…').click();
  await expect(page.getByRole('dialog')).toContainText('这份表单用于“检定证书”');
  await page.getByLabel('保存后立即启用').check();
  await app.button('保存').click();
  await expect(page.getByText('已保存“示例表单”第 1 版，并已启用')).toBeVisible();
  await app.openExample();
  await app.goTo('文件', '证书');
  await expect(page.getByText('证书表单：示例表单（第 1 版）')).toBeVisible();
  await app.button('套打…').click();
  await expect(page.getByRole('dialog').getByTitle('套打')).toBeVisible();
});
