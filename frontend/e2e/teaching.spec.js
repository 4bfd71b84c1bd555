import { readFile } from 'node:fs/promises';
import { expect, test } from './workstation.js';

/** A book in a lab's own words, none of which is ours. Each course is `thin` mm thick and bulges by `bulge` mm. */
function book({ name, girth, courses, stations, rays, fixtures }) {
  const run = (count, value) => Array.from({ length: count }, (_, i) => value(i));
  const height = courses.reduce((sum, { tall }) => sum + tall, 0);
  const rows = [
    ['示例库勘查单'],
    ['库名', name, '天候', 20 + stations],
    ['吨位', 100 * courses.length ** 2],
    ['腰围', girth, girth],
    ['腰距地', 1100, '通身(m)', height / 1000],
    ['探深', height + 300, height + 300],
    [],
    ['带', '竖长', '皮'],
    ...courses.map(({ tall, thin }, i) => [i + 1, tall, thin]).reverse(),
    ['拢共', height],
    [],
    ['垂绳', ...run(stations, (i) => i + 1)],
    ['腰', ...run(stations, () => 400)],
    ...courses
      .slice(1)
      .flatMap(({ bulge }, i) => ['低', '顶'].map((at) => [`${i + 2}${at}`, ...run(stations, () => 400 + bulge)])),
    [],
    ['原', 900, '正', 900],
    ['辐', 1, 2, 3, 4],
    ...run(rays, (i) => [i + 1, 900, 900, 900, 900]),
    [],
    ['歪', '此', '彼'],
    ...run(4, (i) => [i + 1, 900, 900]),
    [],
    ['物', '方', '始', '终'],
    ...fixtures.map((litres, i) => [`物${'甲乙丙'[i]}`, litres, 300, 900]),
  ];
  return {
    name: `${name}.csv`,
    mimeType: 'text/csv',
    buffer: Buffer.from(rows.map((row) => row.join(',')).join('\n')),
  };
}

/** Each course is a cylinder, and the bottom is flat. */
function litres({ girth, courses, fixtures }) {
  const volumes = courses.map(({ tall, thin, bulge }) => {
    const diameter = Math.round(10 * (girth / Math.PI + 2 * bulge - 2 * thin)) / 10;
    return ((Math.PI / 4) * diameter ** 2 * tall) / 1e6;
  });
  return Math.round([...volumes, ...fixtures].reduce((a, b) => a + b));
}

const course = (tall, thin, bulge) => ({ tall, thin, bulge });
const small = {
  name: 'T-1',
  girth: 37700,
  courses: [course(1500, 8, 0), course(1490, 7, 2), course(1480, 6, -3)],
  stations: 12,
  rays: 8,
  fixtures: [56, -120],
};
const large = {
  name: 'T-22',
  girth: 53400,
  courses: [course(1600, 10, 0), course(1580, 9, 1), course(1570, 8, 4), course(1560, 7, -2), course(1550, 6, -5)],
  stations: 18,
  rays: 12,
  fixtures: [-310, 48, 75],
};

async function choose(app, button, file) {
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.button(button).click()]);
  await chooser.setFiles(file);
}

test('a form is taught once, and then opens another tank with no question', async ({ app, page }) => {
  const cell = (name) => page.locator(`[data-cell="${name}"]`);
  const lesson = app.region('指认');
  const settled = () => expect(lesson).toHaveAttribute('aria-busy', 'false');
  const scrollTo = (row) => page.getByRole('grid').evaluate((grid, row) => (grid.scrollTop = 22 * (row - 5)), row);
  async function select(range) {
    const [first, last] = range.split(':');
    await scrollTo(Number(first.slice(1)));
    await cell(first).click();
    if (last) await cell(last).click({ modifiers: ['Shift'] });
    await expect(lesson.getByRole('heading', { name: range })).toBeVisible();
  }
  async function teach(range, ...fields) {
    await select(range);
    for (const field of fields) {
      await settled();
      await lesson.getByRole('combobox', { name: '查找' }).fill(field);
      await page.keyboard.press('Enter');
    }
    await app.button('确定').click();
    await expect(cell(range.split(':').at(-1))).toHaveAttribute('data-state', 'read');
  }

  await choose(app, '打开记录文件…', book(small));
  await page.getByRole('button', { name: '立式金属罐' }).click();
  for (const [field, value] of [
    ['基本信息 › 检定类别', 'subsequent'],
    ['罐体 › 直径测量方法', 'optical'],
    ['罐体 › 焊接形式', 'butt'],
    ['罐体 › 读数增大方向', 'outward'],
    ['罐体 › 基圆 › 围尺位置', 'outside'],
    ['罐底 › 底量测量方法', 'levelling'],
    ['倾斜 › 倾斜测量位置', 'inside'],
  ]) {
    await page.getByLabel(field).selectOption(value);
  }

  // A missing field is chosen, and then pointed at.
  await app.button('标称容量').click();
  await select('B3');
  await app.button('确定').click();
  await expect(cell('B3')).toHaveAttribute('title', '标称容量 = 900 m³');

  await teach('B2', '罐号');
  await teach('B4:C4', '基圆 圆周长');
  await teach('B5', '基圆高度');
  await teach('D5', '总高');
  await teach('B6:C6', '参照高度 › 参照高度');
  await teach('A9:C11', '圈板外高', '圈板厚度');
  await teach('B15:M19', '径向偏差 整表');
  await teach('B21', '罐底 计量基准点标高');
  await teach('D21', '中心点标高');
  await teach('B23:E30', '罐底标高');
  await teach('B33:C36', '对称点标高');
  await teach('A39:D40', '罐内附件 名称', '罐内附件 总体积', '罐内附件 › 起点', '罐内附件 › 止点');

  // A lesson can be undone, and the keyboard alone can give one.
  await select('D2');
  await page.keyboard.press('Delete');
  await expect(cell('D2')).toHaveAttribute('data-state', 'aside');
  await page.keyboard.press('Control+z');
  await expect(cell('D2')).toHaveAttribute('data-state', 'unread');
  await page.keyboard.press('Delete');
  await expect(cell('D2')).toHaveAttribute('data-state', 'aside');
  await app.button('不需要', page.getByRole('row', { name: 'B12' })).click();
  await expect(cell('B12')).toHaveAttribute('data-state', 'aside');
  const result = page.getByLabel('计算结果');
  await expect(result).toContainText(String(litres(small)));

  await app.button('确认导入').click();
  await page.getByLabel('模板名称').fill('示例勘查单');
  await app.button('保存').click();
  await expect(app.total).toContainText(String(litres(small)));

  // The template goes to a file, is deleted, and comes back as it would to another PC.
  await page.getByRole('banner').getByRole('button').first().click();
  await app.button('管理模板…').click();
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('导出…').click()]);
  await app.button('删除').click();
  await app.button('删除', page.getByRole('dialog', { name: '删除' })).click();
  await expect(page.getByRole('dialog', { name: '导入模板' })).toContainText('还没有模板');
  const buffer = await readFile(await download.path());
  await choose(app, '从文件加入…', { name: download.suggestedFilename(), mimeType: 'application/json', buffer });
  await app.button('保存').click();
  await expect(page.getByRole('row', { name: '示例勘查单' })).toBeVisible();
  await app.button('关闭').first().click();

  await choose(app, '打开记录文件…', book(large));
  await expect(result).toContainText(String(litres(large)));
  await expect(page.getByRole('dialog')).toContainText('模板：示例勘查单');
  await expect(page.getByRole('dialog')).toContainText('→ 对接');
  await expect(page.getByRole('list', { name: '文件没有写明的事项' })).toHaveCount(0);
  await expect(page.getByRole('tab', { name: '未读入' })).toHaveText('未读入 0');
  await app.button('确认导入').click();
  await expect(page.getByRole('heading', { name: 'T-22' })).toBeVisible();
  await expect(app.total).toContainText(String(litres(large)));
});
