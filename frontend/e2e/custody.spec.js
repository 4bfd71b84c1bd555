import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, withWorkstation } from './workstation.js';

const password = '示例的密码示例的密码';
const everyRole = ['administrator', 'computer', 'checker', 'approver'];

/** Sets a lab up with one person, who is left signed in. */
async function setUp(app, name) {
  await app.call('lab/save', { name: '示例计量所', pattern: '容-{NNN}' });
  await app.call('person/save', { name, roles: everyRole, newPassword: password });
  await app.page.reload();
}

async function latest(app, job, more) {
  return { job, revision: (await app.call('job/open', { job })).job.revision, ...more };
}

async function choose(app, button, file) {
  const chooser = app.page.waitForEvent('filechooser');
  await app.button(button).click();
  await (await chooser).setFiles(file);
}

async function download(app, button) {
  const started = app.page.waitForEvent('download');
  await app.button(button).click();
  const file = await started;
  return { name: file.suggestedFilename(), mimeType: '', buffer: await readFile(await file.path()) };
}

async function receive(app, file) {
  await app.page.evaluate(() => (location.hash = ''));
  await choose(app, '接收任务文件…', file);
  return app.page.getByRole('dialog');
}

async function trustAndReceive(app, file) {
  const dialog = await receive(app, file);
  await expect(app.button('接收', dialog)).toBeDisabled();
  await dialog.getByLabel('管理员的密码').fill(password);
  await app.button('指纹相符，信任此人').click();
  await app.button('接收', dialog).click();
  await expect(app.page.getByRole('navigation')).toBeVisible();
}

test('a job is checked on another PC, comes back, is issued and verified', async ({ app, browser }) => {
  await withWorkstation(await browser.newPage(), async (away) => {
    await setUp(app, '示例张三');
    await setUp(away, '示例李四');
    const job = await app.openExample('quantity-rail-car');
    await app.call('job/submit', await latest(app, job, { password }));
    await trustAndReceive(away, await download(app, '导出任务文件…'));

    for (const { key } of (await away.call('job/standing', { job: 1 })).groups)
      await away.call('job/tick', await latest(away, 1, { key, ticked: true }));
    await away.call('job/check', await latest(away, 1, { password }));
    await trustAndReceive(app, await download(away, '导出任务文件…'));
    await app.call('job/approve', await latest(app, job, { password }));

    let output = await app.call('job/print', { job, document: 'certificate', format: 'pdf' });
    while (!output.url) output = await app.call('output/poll', { output: output.id });
    const buffer = await (await app.page.request.get(new URL(output.url, app.page.url()).href)).body();
    const pdf = { name: '证书.pdf', mimeType: '', buffer };
    for (const pc of [app, away]) {
      await pc.page.evaluate(() => (location.hash = ''));
      await pc.button('验证证书').click();
      await choose(pc, '选择证书 PDF…', pdf);
    }
    const headline = (pc) => pc.page.getByRole('main').getByRole('status');
    await expect(headline(app)).toContainText('签发机构可信');
    await expect(headline(away)).toContainText('还不能采信');
    await choose(away, '添加数字证书…', await download(app, '导出本机构的…'));
    await expect(headline(away)).toContainText('签发机构可信');
    buffer[5000] ^= 1;
    await choose(away, '选择证书 PDF…', pdf);
    await expect(headline(away)).toContainText('验证未通过');
  });
});

test('a conflicting edit is shown, and merged as chosen', async ({ app, browser }) => {
  await withWorkstation(await browser.newPage(), async (away) => {
    await setUp(app, '示例张三');
    await setUp(away, '示例李四');
    await app.openExample('quantity-rail-car');
    await away.button('接收', await receive(away, await download(app, '导出任务文件…'))).click();
    await app.enter('客户名称', '示例甲');
    await away.enter('客户名称', '示例乙');
    await away.enter('计量地点', '示例二号台');

    const dialog = await receive(app, await download(away, '导出任务文件…'));
    await expect(dialog.getByRole('row', { name: '双方都改过' })).toContainText(/示例甲.*示例乙/);
    await expect(app.button('按所选合并')).toBeDisabled();
    await dialog.getByRole('radio', { name: '示例甲' }).check();
    await app.button('按所选合并').click();
    await expect(app.page.getByRole('textbox', { name: '客户名称' })).toHaveValue('示例甲');
    await expect(app.page.getByRole('textbox', { name: '计量地点' })).toHaveValue('示例二号台');
  });
});

test('a damaged archive is restored on the screen', async ({ app }) => {
  test.skip(process.platform !== 'linux', 'it would open the window');
  await setUp(app, '示例张三');
  await app.call('job/start', { example: 'quantity-rail-car' });
  await app.button('备份与恢复').click();
  await app.button('立即备份').click();
  const row = app.page.getByRole('row', { name: '手动' });
  await expect(row).toBeVisible();

  await app.kill();
  await writeFile(join(app.dir, 'archive.db'), '?'.repeat(9999));
  await app.start([]);
  await expect(app.page.getByText('档案已损坏')).toBeVisible();
  await app.button('检验或恢复…', row).click();
  await expect(app.page.getByRole('dialog')).toContainText('1 个任务');
  await app.button('恢复此备份').click();
  await app.button('打开恢复后的档案').click();
  await expect(app.page.getByRole('row', { name: '恢复时被替换的档案' })).toBeVisible();
  expect((await app.call('job/open', { job: 1 })).job.kind).toBeTruthy();
});

test('a damaged attachment is mended where it is met', async ({ app }) => {
  const { id } = await app.call('job/start', { example: 'ship-coastal' });
  await app.call('backup/make');
  const [digest] = await readdir(join(app.dir, 'files'));
  await writeFile(join(app.dir, 'files', digest), 'cut short');
  await app.page.evaluate((id) => (location.hash = `job/${id}`), id);
  const damage = app.region('档案中损坏的内容');
  await app.button('从备份修复', damage).click();
  await expect(damage).toBeHidden();
  expect((await app.call('job/open', { job: id })).problems).toEqual([]);
});
