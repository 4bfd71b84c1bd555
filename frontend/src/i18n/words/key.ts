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
  retired: (day: string) => `此密钥自 ${day} 起停用，从那天起不能再用它签发。请生成或导入新的密钥。`,
  inOtherName:
    '此密钥的持有者不是现在的机构名称，客户验证新证书时会得到“注意”。请生成或导入以现名持有的密钥，或请客户认可现名；已签发的证书不受影响。',
  all: '现用和用过的密钥',
  allHint: '密钥丢失或泄露时，在它的“设置”中填写停用日期，再在“验证证书”页重新导出数字证书，交给客户。',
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
  retired: (day) => `This key is retired from ${day}, and issues nothing from that day. Make or load a new one.`,
  inOtherName:
    "This key is not held in the lab's present name, so clients will get a caution on new certificates. Make or load one in that name, or ask clients to allow it. Those already issued are not affected.",
  all: 'Present and past keys',
  allHint:
    'If a key is lost or stolen, retire it in its settings. Then export your digital certificate again, under “Verify a certificate”, and give it to your clients.',
};

export const key = { zh, en };
