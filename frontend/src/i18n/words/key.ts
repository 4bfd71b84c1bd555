const zh = {
  hint: '签发的 PDF 用此密钥作数字签名。它只以加密形式存放，须凭批准人或管理员的密码才能使用。',
  none: '还没有机构密钥。如不设置，第一次签发时会自动生成。',
  needsPeople: '请先添加人员。',
  subject: '持有者',
  fingerprint: '指纹（SHA-256）',
  make: '生成新密钥',
  load: '导入 PKCS#12 文件',
  filePassword: '文件的密码',
  replaces: '此后的证书改用新密钥签名；已签发的证书不受影响。',
};

const en: typeof zh = {
  hint: "This key signs the PDFs that are issued. It is stored only encrypted, and opens only with an approver's or an administrator's password.",
  none: 'The lab has no key yet. If none is set, one is made at the first issue.',
  needsPeople: 'Add people first.',
  subject: 'Holder',
  fingerprint: 'Fingerprint (SHA-256)',
  make: 'Make a new key',
  load: 'Load a PKCS#12 file',
  filePassword: "File's password",
  replaces: 'Later certificates are signed with the new key. Those already issued are not affected.',
};

export const key = { zh, en };
