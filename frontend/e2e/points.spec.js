import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './workstation.js';

const spherePoints = join(import.meta.dirname, '../../templates/internal/sphere/examples/sphere-points.csv');

const figure = (app, label) => app.region('点数与残差').locator('dl div', { hasText: label }).locator('dd');

/** Clicks across the middle of the scene until a point is hit. */
async function pickAPoint(app) {
  const canvas = app.region('三维点云').locator('canvas');
  const { width, height } = await canvas.boundingBox();
  let tries = 0;
  await expect(async () => {
    for (let i = 0; i < 8; i++, tries++) {
      await canvas.click({ position: { x: width / 2 + 7 * (tries % 16), y: height / 2 + 7 * (tries >> 4) } });
    }
    await expect(app.button('排除此区域')).toBeVisible({ timeout: 1000 });
  }).toPass();
}

test('a point file is attached, reviewed, and a region of it excluded', async ({ app, page }) => {
  await app.openExample('sphere-points');
  const total = await app.total.textContent();

  // The same points in millimetres, which the record takes for metres until it is told.
  const rows = readFileSync(spherePoints, 'utf8').trim().split('\n').slice(1);
  const inMillimetres = rows.map((row) =>
    row
      .split(',')
      .slice(1)
      .map((metres) => (metres * 1000).toFixed(1))
      .join(' '),
  );
  await app.goTo('记录', '点云');
  const choosing = page.waitForEvent('filechooser');
  await app.cell('点文件', 0, 0).dblclick();
  await (
    await choosing
  ).setFiles({ name: '球罐.xyz', mimeType: 'text/plain', buffer: Buffer.from(inMillimetres.join('\n')) });
  await expect(page.getByRole('complementary')).toContainText('找不到球面');
  await app.paste(app.cell('点文件', 0, 1), [['毫米']]);
  await expect(app.total).toHaveText(total);

  await app.goTo('审核', '点云');
  await expect(figure(app, '采用')).toHaveText('270');
  await expect(app.region('点文件')).toContainText('球罐.xyz');
  await pickAPoint(app);
  await app.region('三维点云').getByLabel('区域').selectOption('过此点的水平层');
  await app.button('排除此区域').click();
  await expect(figure(app, '人工排除')).toHaveText(/^[1-9]\d* ?$/);
  await expect(app.button('排除此区域')).toBeHidden();

  await page.keyboard.press('Control+z');
  await expect(figure(app, '采用')).toHaveText('270');
});

test('a blank record takes its first point file', async ({ app, page }) => {
  await app.button('空白记录', app.region('球形金属罐')).click();
  await app.enter('检定类别', '后续检定');
  await app.goTo('记录', '概况');
  await app.enter('直径测量方法', '坐标测量（点云）');
  await app.goTo('记录', '点云');
  const choosing = page.waitForEvent('filechooser');
  await app.cell('点文件', 0, 0).dblclick();
  await (await choosing).setFiles(spherePoints);
  await expect(page.getByRole('complementary')).toContainText('请填写其单位');
  await app.paste(app.cell('点文件', 0, 1), [['m']]);
  await app.goTo('审核', '点云');
  await expect(figure(app, '采用')).toHaveText('270');
});

test('a ship’s cut sections are made editable', async ({ app, page }) => {
  await app.openExample('ship-points');
  const litres = async () => parseFloat(await app.total.textContent());
  const cut = await litres();
  await app.goTo('审核', '剖面与曲线');
  await app.button('转为可编辑的剖面').click();
  await expect(app.button('转为可编辑的剖面')).toBeHidden();
  await expect(page.getByRole('navigation')).toContainText('剖面');
  expect(Math.abs((await litres()) / cut - 1)).toBeLessThan(1e-5);
});

// No file is slow enough on every machine, so the call is held here. The Go tests stop real work.
test('long work shows its progress and can be cancelled', async ({ app, page }) => {
  const stopping = page.waitForRequest('**/api/work/stop');
  await page.route('**/api/work/progress', (route) => route.fulfill({ json: { title: '正在读取 a.e57', share: 0.4 } }));
  await page.route('**/api/job/open', (route) => stopping.then(() => route.continue()));
  const opening = app.openExample('sphere-points');
  const bar = page.getByRole('progressbar', { name: '正在读取 a.e57' });
  await expect(bar).toHaveJSProperty('value', 0.4);
  await app.button('取消').click();
  await opening;
  await expect(bar).toBeHidden();
});
