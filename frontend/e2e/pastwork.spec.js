import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './workstation.js';

const fieldBook = join(import.meta.dirname, '../../app/internal/files/fieldbook/testdata/example.xlsx');

async function choose(app, button, path) {
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.button(button).click()]);
  await chooser.setFiles(path);
}

test('a folder of past work is compared, brought in, and followed by the next job', async ({ app, page }, info) => {
  const folder = info.outputPath('old');
  await mkdir(join(folder, 'books'), { recursive: true });
  await copyFile(fieldBook, join(folder, 'books', 'book.xlsx'));
  await writeFile(join(folder, 'totals.csv'), '罐号,总容量/m³\nG-101,3300.000\n');
  await writeFile(join(folder, 'scan.pdf'), '%PDF');

  await app.button('往期比对').click();
  await choose(app, '选择文件夹…', folder);
  const row = page.getByRole('row', { name: 'books/book.xlsx' });
  await expect(row).toContainText('3300000');
  await expect(row).toContainText('超出不确定度');
  await expect(row).toContainText('罐号相同（G-101）');
  await expect(page.getByRole('row', { name: 'scan.pdf' })).toContainText('未使用');
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('保存比对报告').click()]);
  expect(download.suggestedFilename()).toMatch(/^往期结果比对报告.*\.xlsx$/);

  await app.button('存为往期资料').click();
  await app.button('查看往期资料').click();
  await expect(page.getByRole('row', { name: 'G-101' })).toContainText('别处签发');
  await app.button('新建下一周期').click();
  await app.goTo('记录', '上周期');
  await expect(app.region('同一罐号的往期资料')).toContainText('已选作上周期');
});

test('a book that was imported before says so, and leads to its job', async ({ app, page }) => {
  await choose(app, '打开记录文件…', fieldBook);
  await app.button('确认导入').click();
  await expect(page).toHaveURL(/#job\/1$/);
  await page.goBack();
  await choose(app, '打开记录文件…', fieldBook);
  await expect(app.region('已导入过')).toContainText('草稿');
  await app.button('打开该任务').click();
  await expect(page).toHaveURL(/#job\/1$/);
});
