import { readFile } from 'node:fs/promises';
import { expect, test } from './workstation.js';

async function downloaded(app, name) {
  const [download] = await Promise.all([app.page.waitForEvent('download'), app.button(name).click()]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), 'utf8') };
}

test('the program validates itself and saves the report', async ({ app, page }) => {
  await app.button('软件验证').click();
  await expect(page.getByRole('dialog').getByRole('status')).toContainText('验证通过', { timeout: 20_000 });
  expect((await downloaded(app, '保存 PDF…')).text).toMatch(/^%PDF/);
});

test("a ship's tank has its budget, its table and its digital certificate", async ({ app, page }) => {
  await app.openExample('ship-coastal');
  await app.goTo('审核', '不确定度评定');
  await page.getByRole('main').getByRole('combobox').selectOption({ label: 'SLOP T.' });
  await expect(page.getByRole('cell', { name: '标准金属量器' }).first()).toBeVisible();

  await app.goTo('文件', '证书');
  await page.getByRole('group', { name: '供其他系统导入' }).getByLabel('液舱').selectOption('SLOP T.');
  const table = await downloaded(app, '毫米容量表 CSV…');
  expect(table.name).toMatch(/草稿.*SLOP T\. .*\.csv$/);
  expect(table.text).toMatch(/^height_mm,volume_l\r\n0,\d+\r\n1,/);
  expect((await downloaded(app, '证书数据 XML…')).text).toContain('schemaVersion="3.2.1"');
});

test("the register keeps an instrument's error", async ({ app, page }) => {
  await page.evaluate(() => (location.hash = 'lab/instruments'));
  await app.button('添加器具…').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('评定不确定度时用作').selectOption('tape');
  const tape = { 名称: '示例尺', 编号: '1', 证书编号: '示例-9', 检定日期: '2026-01-01', 有效期至: '2026-12-31' };
  for (const [label, value] of Object.entries({ ...tape, 误差固定部分: '0.5', '包含因子 k': '2' })) {
    await dialog.getByLabel(label, { exact: true }).fill(value);
  }
  await dialog.getByLabel('包含因子 k').press('Enter');
  await expect(dialog).toBeHidden();
  expect(await app.call('instruments')).toMatchObject([{ device: 'tape', fixedError: 0.5, coverage: 2 }]);
});
