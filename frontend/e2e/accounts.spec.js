import { expect, test } from './workstation.js';

const [zhang, li] = ['示例张三', '示例李四'];
const [first, given, own] = ['油罐旁边有棵枣树', 'zaoshu-luotuo-47', '骆驼背着三卷钢尺'];

async function setUp(app) {
  await app.call('lab/save', { name: '示例计量所', pattern: '示例-{NNN}', idleMinutes: 5 });
  await app.call('person/save', { name: zhang, roles: ['administrator', 'computer'], newPassword: first });
  const { people } = await app.call('person/save', {
    name: li,
    roles: ['computer'],
    newPassword: own,
    password: first,
  });
  await app.page.reload();
  return people;
}

async function fill({ page }, values) {
  const dialog = page.getByRole('dialog').last();
  for (const [label, value] of Object.entries(values)) await dialog.getByLabel(label, { exact: true }).fill(value);
  await dialog.locator('input').last().press('Enter');
}

test('an idle window locks, and loses nothing that was typed', async ({ app, page }) => {
  await page.clock.install();
  await setUp(app);
  await app.openExample();
  const tankNo = page.getByRole('main').getByLabel('罐号（船名）', { exact: true });
  await tankNo.fill('示例-7');
  await page.clock.fastForward('05:01');
  const lock = page.getByRole('dialog', { name: '窗口已锁定' });
  await expect(lock).toBeVisible();
  await expect.poll(async () => (await app.call('lab')).windowLocked).toBe(true);
  for (const key of ['Escape', 'Escape', 'Control+z']) await page.keyboard.press(key);
  await expect(lock).toBeVisible();
  await page.reload();
  await fill(app, { 密码: first });
  await expect(lock).toBeHidden();
  await expect(tankNo).toHaveValue('示例-7');
});

test('a reset password is replaced, and the job says so', async ({ app, page }) => {
  const [, person] = await setUp(app);
  await app.call('person/save', { ...person, newPassword: given, password: first });
  await app.openExample();
  await page.getByTitle('登录与密码').click();
  await page.getByRole('dialog').getByLabel('人员').selectOption({ label: li });
  await fill(app, { 密码: given });
  await fill(app, { 重设的密码: given, 新密码: '11111111', 再输一遍: '11111111' });
  await expect(page.getByRole('dialog')).toContainText('太容易猜到');
  await fill(app, { 新密码: own, 再输一遍: own });
  await app.goTo('签发', '签核');
  await app.button('签名并提交…').click();
  await fill(app, { [`${li} 的密码`]: own });
  await expect(page.getByRole('main')).toContainText(`检定员 ${li}：密码曾由 ${zhang}`);
});

test('a sole administrator gets back in with a recovery code', async ({ app, page }) => {
  await setUp(app);
  await app.button('生成恢复码…').click();
  await fill(app, { 管理员密码: first });
  const code = await page.getByRole('status', { name: '恢复码' }).innerText();
  await app.button('我已抄下').click();
  await page.getByTitle('登录与密码').click();
  await fill(app, { 密码: given });
  await expect(page.getByRole('dialog')).toContainText('密码不正确');
  await app.button('忘记密码').click();
  await fill(app, { 恢复码: code, 新密码: given, 再输一遍: given });
  await expect(page.getByRole('status', { name: '恢复码' })).not.toHaveText(code);
  await app.button('我已抄下').click();
  await page.evaluate(() => (location.hash = 'lab/trail'));
  await expect(app.region('留痕')).toContainText('用恢复码找回账户');
  await page.getByLabel('显示哪些事项').selectOption('failures');
  await expect(app.region('留痕').locator('tbody tr')).toHaveText([/示例张三.*密码输错/]);
});
