import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './workstation.js';

// JJG 168's worked example, as read in the field. Its readings give 3354731 L.
const examplePath = join(import.meta.dirname, '../../engine/vertical/testdata/example-raw.json');
const { data } = JSON.parse(readFileSync(examplePath, 'utf8'));
const offsets = '径向偏差读数';

async function typeTheExample(app, offsetRows) {
  const { shell, bottom, tilt } = data;
  await app.button('空白记录', app.region('立式金属罐')).click();
  await app.enter('检定类别', '后续检定');
  await app.goTo('记录', '概况');
  await app.enter('标称容量', 3000);
  await app.enter('参照高度 1', 15839);

  await app.goTo('记录', '罐体');
  await app.enter('直径测量方法', '光学垂准线法');
  await app.enter('焊接形式', '对接式');
  await app.enter('读数增大方向', '向外');
  await app.enter('总高 1', shell.total_height_mm);
  await app.enter('围尺位置', '外测');
  await app.enter('基圆高度', 1240);
  await app.enter('圆周长 1', '５３５２９');
  await app.enter('圆周长 2', 53529);
  await app.enter('钢卷尺修正值', '+4.1');

  await app.goTo('记录', '径向偏差');
  await app.paste(app.cell(offsets, 0, 0), offsetRows);
  await expect(app.cell(offsets, 0, 19)).toHaveText('8214.0'); // a sum shows before the record is finished

  await app.goTo('记录', '罐体');
  const courses = shell.courses.map((course) => [course.height_mm, '', course.thickness_mm]);
  await app.paste(app.cell('圈板', 0, 0), courses);

  await app.goTo('记录', '罐底');
  await app.enter('底量测量方法', '几何测量法');
  await app.enter('计量基准点标高', bottom.datum_mm);
  await app.enter('中心点标高', bottom.centre_mm);
  await app.paste(app.cell('罐底标高', 0, 0), bottom.rays_mm);
  await app.enter('倾斜测量位置', '内测');
  await app.paste(app.cell('对称点标高', 0, 0), tilt.pairs_mm);

  await app.goTo('记录', '罐内附件');
  const fixtures = data.fixtures.map((f) => [
    f.name,
    '增加容量',
    '圆柱',
    600,
    '',
    '',
    f.length_mm,
    '',
    '',
    1,
    '',
    '',
    f.from_mm,
    f.to_mm,
  ]);
  await app.paste(app.cell('罐内附件', 0, 0), fixtures);
}

test('from a blank job to the certificate', async ({ app, page }) => {
  const { base_circle, courses } = data.shell;
  const rows = [base_circle.offsets_mm, ...courses.slice(1).flatMap((c) => [c.lower_offsets_mm, c.upper_offsets_mm])];
  await typeTheExample(app, rows.with(7, rows[7].with(3, 642))); // 462, with two digits swapped

  await test.step('mend the slip', async () => {
    await expect(app.total).toHaveText(/^335\d{4}$/);
    await expect(app.total).not.toHaveText('3354731');
    await app
      .region('检查发现')
      .getByRole('button', { name: /642.*数字颠倒.*462/ })
      .click();
    await expect(app.cell(offsets, 7, 3)).toHaveAttribute('aria-selected', 'true');
    await page.keyboard.type('462\n');
    await expect(app.total).toHaveText('3354731');
  });

  await test.step('edit a fixture and undo it', async () => {
    await app.goTo('记录', '罐内附件');
    await app.cell('罐内附件', 0, 4).click();
    await page.keyboard.type('400\n');
    await expect(app.region('罐内附件').getByText('113.10')).toBeVisible(); // π/4 × 0.6² × 0.4 m³
    await expect(app.total).toHaveText(/^335478[78]$/); // 56.55 L more
    await page.keyboard.press('Control+z');
    await expect(app.total).toHaveText('3354731');
    await expect(app.cell('罐内附件', 0, 4)).toHaveText('200');
  });

  await test.step('trace the total down to a reading', async () => {
    const working = app.region('计算过程');
    await app.total.getByRole('button').click();
    for (const name of [
      '第 7 圈板 › 容量',
      '第 7 圈板 › 内直径',
      '第 7 圈板 › 实测状态内直径',
      '第 7 圈板 › 径向偏差',
    ]) {
      await working.getByTitle(name, { exact: true }).click();
      await expect(working.getByRole('heading', { level: 3 })).toHaveText(name);
    }
    await expect(working).toContainText('规程 7.4.1.2，公式 (7)');
    await expect(working).toContainText('(8214.0 − 8105.5)/18');
    await app.button('8105.5', working).click();
    await app.button('8067.0', working).click();
    await app.button('412', working).click();
    await expect(app.cell(offsets, 12, 6)).toHaveAttribute('aria-selected', 'true');
  });

  await test.step('export the certificate', async () => {
    await app.goTo('文件', '证书');
    const [download] = await Promise.all([page.waitForEvent('download'), app.button('保存 PDF…').click()]);
    const text = execFileSync('pdftotext', [await download.path(), '-'], { encoding: 'utf8' });
    expect(text).toContain('3354.731');
  });
});

test('a grid takes the keys of a spreadsheet', async ({ app, page }) => {
  await app.openExample();
  await app.goTo('记录', '径向偏差');
  const texts = (...cells) => Promise.all(cells.map(([row, column]) => app.cell(offsets, row, column).textContent()));
  await app.cell(offsets, 1, 0).click();
  await page.keyboard.type('451');
  await page.keyboard.press('Tab');
  await page.keyboard.type('453\n456\n');
  await app.saved();
  expect(await texts([1, 0], [1, 1], [2, 0])).toEqual(['451', '453', '456']);

  await page.keyboard.type('999');
  await page.keyboard.press('Escape');
  await expect(app.cell(offsets, 3, 0)).toHaveText('448');

  for (const key of ['Shift+ArrowDown', 'Shift+ArrowRight', 'Control+c']) await page.keyboard.press(key);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^448\t446\r?\n452\t443$/);
  await page.keyboard.press('Control+d');
  await app.saved();
  expect(await texts([4, 0], [4, 1])).toEqual(['448', '446']);

  await page.keyboard.press('Delete');
  await expect(app.cell(offsets, 4, 1)).toHaveAttribute('data-mark', 'missing');
  for (const key of ['Control+z', 'Control+z', 'Control+y']) await page.keyboard.press(key);
  await app.saved();
  expect(await texts([3, 0], [4, 0])).toEqual(['448', '448']);

  await page.keyboard.type('45o\n');
  await expect(app.cell(offsets, 3, 0)).toHaveAttribute('data-mark', 'invalid');
  await expect(app.cell(offsets, 3, 0)).toHaveAttribute('title', /“45o”不是数字/);
  await expect(app.region('结果')).toContainText('4006'); // the rest is still computed

  for (const key of ['Escape', 'Tab']) await page.keyboard.press(key);
  await expect(page.locator('textarea:focus')).toHaveCount(0);
});

test('text from an input method, and text like a formula or HTML, stays text', async ({ app, page }) => {
  await app.openExample();
  await app.goTo('记录', '罐内附件');
  await app.cell('罐内附件', 0, 0).click();
  const ime = await page.context().newCDPSession(page);
  await ime.send('Input.imeSetComposition', { text: 'ren kong', selectionStart: 8, selectionEnd: 8 });
  await ime.send('Input.insertText', { text: '人孔' });
  await page.keyboard.type('\n=1+1<img src=x>\n');
  await app.saved();
  await page.reload();
  await app.goTo('记录', '罐内附件');
  await expect(app.cell('罐内附件', 0, 0)).toHaveText('人孔');
  await expect(app.cell('罐内附件', 1, 0)).toHaveText('=1+1<img src=x>');
  await expect(page.getByRole('main').locator('img')).toHaveCount(0);
});

test('fixtures are copied, moved, removed and catalogued', async ({ app, page }) => {
  await app.openExample();
  await app.goTo('记录', '罐内附件');
  const names = page.getByRole('grid').locator('[data-cell$=",0"]');
  await app.cell('罐内附件', 1, 0).click();
  await app.button('上移').click();
  await expect(names).toHaveText(['上人孔', '下人孔', '']);
  await app.button('存入目录').click();
  await app.button('复制行').click();
  await expect(names).toHaveText(['上人孔', '上人孔', '下人孔', '']);
  await app.button('删除行').click();
  await expect(names).toHaveText(['上人孔', '下人孔', '']);
  await expect(app.total).toHaveText('3354712');

  await app.button('从目录添加…').click();
  await app.button('上人孔', page.getByRole('dialog')).click();
  await expect(names).toHaveText(['上人孔', '下人孔', '上人孔', '']);
  await expect(app.cell('罐内附件', 2, 4)).toHaveText('130');
  await expect(app.region('结果')).toContainText('记录未完成'); // it has no heights yet
});

test('an override needs its reason, and shows wherever it is used', async ({ app, page }) => {
  await app.openExample();
  await app.goTo('记录', '罐体');
  await page
    .getByRole('grid')
    .getByRole('gridcell', { name: /^17017\.6 ?\*$/ })
    .click();
  await app.button('恢复计算值').click();
  await expect(app.total).toHaveText('3354731');
  await expect(app.total.locator('.overridden')).toHaveCount(0);

  // The working is fetched after the total. Until it comes, the heading still has the computed value beside it.
  await page.getByText('改写此值', { exact: true }).click();
  await page.getByLabel('改写为').fill('17017.6');
  await page.getByLabel('理由', { exact: true }).fill('复核后采用');
  await app.button('改写').click();
  await expect(app.total.locator('.overridden')).toHaveText('3354712');
  await app.total.getByRole('button').click();
  await expect(app.region('计算过程')).toContainText('复核后采用');
});

test('a point on a plot selects its cell', async ({ app, page }) => {
  await app.openExample();
  await app.goTo('审核', '径向偏差');
  await page
    .locator('polygon[data-ref="/data/shell/courses/6/upper_offsets_mm/6"]')
    .first()
    .click({ position: { x: 3, y: 3 } });
  await expect(app.cell(offsets, 12, 6)).toHaveAttribute('aria-selected', 'true');
});

test('killing the program loses no edit that was shown as saved', async ({ app }) => {
  await app.openExample();
  await app.enter('罐号（船名）', 'G-909');
  await app.kill();
  await app.start();
  await app.button('G-909').click();
  await expect(app.total).toHaveText('3354712');
});

test('the chosen language covers findings, and is kept', async ({ app, page }) => {
  await app.openExample();
  await app.button('English').click();
  await expect(app.region('Findings')).toContainText('Course 7 › Inner diameter is overridden');
  await app.kill();
  await app.start();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Tank Certificate Workstation');
});
