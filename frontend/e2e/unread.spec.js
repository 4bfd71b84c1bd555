import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './workstation.js';

const example = join(import.meta.dirname, '../../engine/vertical/testdata/example-raw.json');

test('numbers that were not read are set aside with a reason, and the signers see that', async ({ app }) => {
  const { page } = app;
  const values = Array.from({ length: 12 }, (_, i) => `立柱 ${i + 1}: 108 1500 13.7`).join('; ');
  const record = {
    ...JSON.parse(readFileSync(example, 'utf8')),
    unread: [{ source: '附件!B6:D17', label: '外径 高 体积', values }],
    struck: [{ source: '罐体!B16', label: '10 › 圈板高', was: '1479', now: '1497' }],
  };
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('打开记录文件…').click()]);
  await chooser.setFiles({ name: 'G-101.json', mimeType: 'text/plain', buffer: Buffer.from(JSON.stringify(record)) });
  await app.button('不采用…').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('立柱 12: 108 1500 13.7');
  await dialog.getByRole('textbox').fill('立柱已拆除');
  await dialog.getByRole('button', { name: '不采用' }).click();
  await expect(app.button('不采用…')).toHaveCount(0);
  await app.goTo('签发', '签核');
  await expect(page.getByRole('region', { name: '存疑项和沿用的读数' })).toContainText('立柱已拆除');
  await expect(page.getByRole('region', { name: '原记录的划改' })).toContainText('1479 已划掉，未采用；改为 1497');
});
