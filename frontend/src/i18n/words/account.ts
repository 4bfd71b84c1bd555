const zh = {
  title: '登录与密码',
  signIn: '登录',
  signOut: '退出登录',
  person: '人员',
  password: '密码',
  changePassword: '更改密码',
  newPassword: '新密码',
  again: '再输一遍',
  differ: '两次输入的密码不一致。',
  rule: '至少 8 个字符。签名用的私钥由它加密，程序不保存密码。',
  changed: '密码已更改。',
  administrator: '管理员密码',
};

const en: typeof zh = {
  title: 'Signing in and passwords',
  signIn: 'Sign in',
  signOut: 'Sign out',
  person: 'Person',
  password: 'Password',
  changePassword: 'Change password',
  newPassword: 'New password',
  again: 'Once more',
  differ: 'The two passwords are not the same.',
  rule: 'At least 8 characters. It encrypts the private key that signs, and is not stored.',
  changed: 'The password is changed.',
  administrator: "Administrator's password",
};

export const account = { zh, en };
