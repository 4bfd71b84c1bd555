import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from './workstation.js';

const fieldBook = join(import.meta.dirname, '../../app/internal/files/fieldbook/testdata/example.xlsx');
const csv = (name, content) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });

async function choose(page, button, file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles(file);
  return page.getByRole('dialog');
}

async function exported(app, kind) {
  await app.button('导出…').click();
  const [download] = await Promise.all([app.page.waitForEvent('download'), app.button(kind).click()]);
  return {
    name: download.suggestedFilename(),
    mimeType: 'application/octet-stream',
    buffer: await readFile(await download.path()),
  };
}

const open = (app, file) => choose(app.page, app.button('打开记录文件…'), file);

test('a field book shows what was read from where, and its note stays with the job', async ({ app, page }) => {
  const dialog = await open(app, fieldBook);
  await expect(dialog.getByRole('row', { name: '罐底!C5:J5' })).toContainText(
    '855, 899, 895, 914, 935, 905, 900, 926 mm',
  );
  await dialog.getByRole('tab', { name: '检查发现' }).click();
  await expect(dialog.getByRole('tabpanel')).toContainText('17017.6');
  await app.button('确认导入').click();
  await expect(app.total).toContainText('3354731');
  await expect(page.getByRole('complementary')).toContainText('罐体!F19');
  await app.goTo('记录', '原记录的计算值');
  await expect(page.getByRole('row', { name: '第 7 圈板 › 内直径' })).toContainText(/17017\.6.*17018\.1/s);
});

test('a dropped file is not accepted until its questions are answered', async ({ app, page }) => {
  const book = [
    '罐号,G-9,检定类别,复检,天气,晴',
    '总高,"3,000",径向差方法,光学垂准仪',
    '圈板序号,圈板外（内）高,圈板厚度',
    '2,15OO,6',
    '1,1500,6',
  ].join('\n');
  await expect(app.button('打开记录文件…')).toBeVisible();
  const dataTransfer = await page.evaluateHandle((book) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([book], 'G-9.csv'));
    return transfer;
  }, book);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('status')).toHaveText('还有 3 个问题没有回答');
  await expect(app.button('确认导入')).toBeDisabled();
  await dialog.getByLabel('标称容量').fill('500');
  await dialog.getByLabel('逗号').selectOption('千位分隔符');
  await dialog.getByLabel('读数增大方向').selectOption('向内');
  await dialog.getByRole('tab', { name: '未读入' }).click();
  await expect(dialog.getByRole('row', { name: 'F1' })).toContainText('晴');
  await dialog.getByRole('tab', { name: '缺少或有误' }).click();
  await expect(dialog.getByRole('row', { name: 'B4' })).toContainText('“15OO”不是数字');
  await app.button('确认导入').click();
  await expect(page.getByRole('heading', { name: 'G-9' })).toBeVisible();
  const { data } = JSON.parse((await exported(app, 'JSON')).buffer);
  expect(data).toMatchObject({ nominal_capacity_m3: 500, shell: { total_height_mm: 3000, reading_rises: 'inward' } });
});

test('a file of no known form says so, and asks its kind', async ({ app }) => {
  const screen = await open(app, csv('notes.csv', 'a,b\n1,2'));
  await expect(screen).toContainText('没有找到记录');
  await expect(screen).toContainText('这是哪一类记录');
  await expect(app.button('确认导入')).toBeDisabled();
});

test('an exported workbook comes back as the same record, and a blank one without its readings', async ({ app }) => {
  await app.openExample();
  const record = JSON.parse((await exported(app, 'JSON')).buffer);
  const [workbook, blank] = [await exported(app, '工作簿（XLSX）'), await exported(app, '空白记录表')];
  const reopened = async (file) => {
    await app.page.getByRole('banner').getByRole('button').first().click();
    await open(app, file);
    await app.button('确认导入').click();
    return JSON.parse((await exported(app, 'JSON')).buffer);
  };
  expect(await reopened(workbook)).toEqual(record);
  const { job, data } = await reopened(blank);
  expect([job.tank_no, data.shell.method, data.shell.courses]).toEqual([record.job.tank_no, 'optical', undefined]);
});

const fromFile = (app, grid) =>
  app.page
    .locator('section', { has: app.page.getByRole('grid', { name: grid, exact: true }) })
    .getByRole('button', { name: '从文件填入…' });

test('a list is filled from a file, with its columns matched by hand', async ({ app, page }) => {
  await app.openExample();
  await app.goTo('记录', '浮顶');
  await app.cell('浮筒', 1, 0).click();
  const dialog = await choose(page, fromFile(app, '浮筒'), csv('floats.csv', 'no.;pieces;size\n2;5;1900\n\n1;3;1800'));
  await dialog.getByLabel('起始行').fill('2');
  await dialog.getByLabel('从最后一行倒着填').check();
  await dialog.getByRole('combobox').nth(1).selectOption('数量');
  await dialog.getByRole('combobox').nth(2).selectOption('长度/mm');
  await app.button('填入').click();
  await expect(app.cell('浮筒', 2, 0)).toHaveText('1900');
  await expect(app.cell('浮筒', 1, 1)).toHaveText('3');
  await expect(app.cell('浮筒', 0, 0)).toHaveText('2205');
});

test('readings that run down a file fill a row', async ({ app, page }) => {
  await app.openExample();
  await app.goTo('记录', '罐底');
  await app.cell('罐底标高', 1, 1).click();
  const dialog = await choose(page, fromFile(app, '罐底标高'), csv('ray.csv', 'staff\n890\n891'));
  await dialog.getByLabel('行列互换').check();
  await dialog.getByLabel('2', { exact: true }).check();
  await dialog.getByLabel('3', { exact: true }).check();
  await app.button('填入').click();
  await expect(app.cell('罐底标高', 1, 2)).toHaveText('891');
  await expect(app.cell('罐底标高', 1, 0)).toHaveText('872');
});
