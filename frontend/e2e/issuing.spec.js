import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { expect, program, test } from './workstation.js';

const [zhang, li, wang] = ['示例张三', '示例李四', '示例王五'];
const passwordOf = (name) => `${name}家的枣树和骆驼`;

/** Fills in the open dialog by its labels, and sends it with the Enter key. */
async function answer(page, values) {
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(values)) {
    const control = dialog.getByLabel(label, { exact: true });
    await (typeof value === 'boolean' ? control.setChecked(value) : control.fill(value));
  }
  await dialog.locator('input').last().press('Enter');
  await expect(dialog.locator('form')).toBeHidden();
}

async function signIn({ page }, name) {
  await page.getByTitle('登录与密码').click();
  await page.getByRole('dialog').getByLabel('人员').selectOption({ label: name });
  await answer(page, { 密码: passwordOf(name) });
}

async function sign(app, name, action) {
  await app.button(`${action}…`).click();
  await answer(app.page, { [`${name} 的密码`]: passwordOf(name) });
}

async function openWaiting(app, name) {
  await app.button('‹ 档案').click();
  await signIn(app, name);
  await app.button('待我处理 1').click();
  await app.button('G-101').click();
}

async function checkAndIssue(app) {
  await openWaiting(app, li);
  await expect(app.button('签名，核验通过…')).toBeDisabled();
  const groups = app.region('中间值核对');
  await expect(groups).toContainText('0 / ');
  const count = await groups.getByRole('list').first().getByRole('listitem').count();
  for (let ticked = 1; ticked <= count; ticked++) {
    await expect(app.button('本组已核对')).toBeEnabled();
    await app.button('本组已核对').press('Enter');
    await expect(groups).toContainText(`${ticked} / ${count}`);
  }
  await sign(app, li, '签名，核验通过');
  await openWaiting(app, wang);
  await expect(app.page.getByRole('main')).toContainText('关于规程版本');
  await sign(app, wang, '批准并签发');
}

async function reprint(app) {
  await app.button('查看或重印').click();
  const download = app.page.waitForEvent('download');
  await app.button('保存 PDF…').click();
  const path = await (await download).path();
  return {
    path,
    digest: createHash('sha256')
      .update(await readFile(path))
      .digest('hex'),
  };
}

async function setUp(app) {
  const { page } = app;
  await app.button('开始设置').click();
  await page.getByLabel('机构名称').fill('示例计量所');
  await page.getByLabel('编号规则').fill('示例-{NNN}');
  await app.button('下一步').click();
  for (const [name, role] of Object.entries({ [zhang]: '核验员', [li]: '核验员', [wang]: '批准人' })) {
    await app.button('添加人员…').click();
    const administrator = name === zhang ? {} : { 管理员密码: passwordOf(zhang) };
    await answer(page, {
      姓名: name,
      [role]: true,
      新密码: passwordOf(name),
      再输一遍: passwordOf(name),
      ...administrator,
    });
    if (name === zhang) await app.button('我已抄下').click();
  }
  await app.button('下一步').click();
  await app.button('添加器具…').click();
  const tape = { 名称: '钢卷尺', 编号: '5529', 证书编号: '示例-9', 检定日期: '2026-01-01', 有效期至: '2026-12-31' };
  await answer(page, { ...tape, 修正表: '50\t4\n60\t5' });
  await app.button('下一步').click();
  await app.button('生成新密钥…').click();
  await answer(page, { 管理员密码: passwordOf(zhang) });
  await app.button('完成').click();
}

test('a job goes through three people, a rejection and a replacement', async ({ app, page }) => {
  test.slow();
  await setUp(app);
  await app.button('打开规程示例').click();
  await app.goTo('签发', '标准器与修正值');
  await page.getByRole('checkbox', { name: '钢卷尺' }).check();
  await app.button('选用并填入修正值').click();
  await expect(app.region('台账给出的修正值')).toContainText(/在 53.529 m 处内插\s*4.35\s*4.35\s*已填入/);
  await app.goTo('签发', '签核');
  await sign(app, zhang, '签名并提交');
  await expect(app.region('下一步')).toContainText('不能核验它');

  await test.step('the checker sends it back over one value', async () => {
    await openWaiting(app, li);
    await app.goTo('记录', '基本信息');
    await page.getByLabel('检定地点').focus();
    await expect(app.region('批注')).toContainText('基本信息 › 检定地点');
    await page.getByLabel('批注内容').fill('应为二号罐区');
    await app.button('添加批注').click();
    await app.goTo('签发', '签核');
    await app.button('退回').click();
    await expect(app.button('签核：已退回')).toBeVisible();

    await openWaiting(app, zhang);
    await expect(app.button('签名并提交…')).toBeDisabled();
    await app
      .region('批注')
      .getByRole('button', { name: /检定地点/ })
      .click();
    await expect(page.getByLabel('检定地点')).toBeFocused();
    await app.enter('检定地点', '二号罐区');
    await page.getByRole('textbox', { name: '答复' }).fill('已改');
    await app.button('答复').click();
    await app.goTo('签发', '签核');
    await sign(app, zhang, '签名并提交');
  });

  await checkAndIssue(app);
  await expect(app.region('已签发的文件')).toContainText('示例-001');
  const first = await reprint(app);
  const { stdout } = await promisify(execFile)('pdftotext', ['-l', '2', first.path, '-']);
  for (const word of ['示例-001', '示例计量所', '二号罐区', zhang, li, wang]) expect(stdout).toContain(word);
  expect(stdout).not.toContain('草稿');

  await test.step('a correction replaces it, and leaves its bytes alone', async () => {
    await signIn(app, zhang);
    await app.goTo('记录', '基本信息');
    await expect(page.getByLabel('检定地点')).not.toBeEditable();
    await app.goTo('签发', '签核');
    await app.button('出具更正证书…').click();
    await answer(page, { 更正的理由: '修正值有误' });
    await expect(app.button('签核：草稿')).toBeVisible();
    await app.enter('检定地点', '三号罐区');
    await app.goTo('签发', '留痕与版本');
    await expect(app.region('比较两个版本')).toContainText('二号罐区 → 三号罐区');
    await app.goTo('签发', '历年比较');
    await expect(page.getByRole('main').getByRole('table')).toContainText('示例-001');
    await app.goTo('签发', '签核');
    await sign(app, zhang, '签名并提交');
    await checkAndIssue(app);
    await expect(app.region('已签发的文件')).toContainText('示例-002');
    await app.button('本任务更正并代替 示例-001').click();
    await expect(app.button('已被 示例-002 代替 ›')).toBeVisible();
    expect((await reprint(app)).digest).toBe(first.digest);
  });

  await test.step('the terminal gauges by the certificate while the workstation runs', async () => {
    const example = new URL('../../templates/internal/oil/examples/quantity-receipt.json', import.meta.url);
    const record = JSON.parse(await readFile(example, 'utf8'));
    record.data.tank = { type: record.data.tank.type, certificate: '示例-001' };
    const path = test.info().outputPath('ticket.json');
    await writeFile(path, JSON.stringify(record));
    const computing = promisify(execFile)(program, ['compute', path, '--data', app.dir, '--lang', 'en']);
    await expect(computing).rejects.toMatchObject({ code: 3, stdout: expect.stringContaining('replaced by 示例-002') });
  });

  await app.button('‹ 档案').click();
  await page.getByLabel('状态').selectOption('已被代替');
  await expect(page.getByRole('main').locator('tbody tr')).toHaveText([/示例-001/]);
  await app.button('机构设置').click();
  await app.button('留痕校验').click();
  await app.button('校验全部留痕').click();
  await expect(page.getByRole('status')).toContainText('留痕完好');
});

test('the set-up can be skipped, and a draft discarded and restored', async ({ app, page }) => {
  await app.button('跳过').click();
  await app.button('打开规程示例').click();
  await expect(app.total).toHaveText('3354712');
  await app.button('‹ 档案').click();
  await page.reload();
  await app.button('废弃').click();
  await expect(app.button('G-101')).toBeHidden();
  await expect(app.button('开始设置')).toBeHidden();
  await page.getByLabel('状态').selectOption('已废弃');
  await app.button('恢复').click();
  await page.getByLabel('状态').selectOption('草稿');
  await expect(app.button('G-101')).toBeVisible();
});
