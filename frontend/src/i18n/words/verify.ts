const zh = {
  title: '验证证书',
  choose: '选择证书 PDF…',
  about: '验证本程序生成的证书、通知书或计量单：文件是否被改动，由谁签发，是否已被代替，并按所附的记录复算。',
  grades: { pass: '通过', note: '提示', doubt: '注意', fail: '未通过' } as Record<string, string>,
  particulars: '文件所载',
  paper: '纸质件每页的页脚应印有同一个记录摘要；纸上的容量等数字请与此 PDF 对照。',
  labs: '信任的机构',
  labsHint: '把本机构的数字证书交给客户，对方添加后即可验证本机构签发的证书。其中不含私钥。',
  addLab: '添加数字证书…',
  exportOwn: '导出本机构的…',
  people: '认可的签名人',
  peopleHint: '接收任务文件时，按指纹核对签名人。其他电脑上的人员在那时添加。',
  own: '本档案',
  distrust: '不再信任',
  none: '还没有。',
};

const en: typeof zh = {
  title: 'Verify a certificate',
  choose: 'Choose a PDF…',
  about:
    'Checks a certificate, notice or ticket from this program: whether it has been changed, who issued it, whether it has been replaced, and whether its attached record gives its results.',
  grades: { pass: 'Pass', note: 'Note', doubt: 'Caution', fail: 'Fail' },
  particulars: 'What the file says',
  paper: 'A paper copy bears the same record digest at the foot of each page. Compare its figures with this PDF.',
  labs: 'Trusted labs',
  labsHint:
    'Give your digital certificate to clients, so that they can verify what you issue. It holds no private key.',
  addLab: 'Add a digital certificate…',
  exportOwn: 'Export ours…',
  people: 'Known signers',
  peopleHint: "A job file's signers are checked by these fingerprints. People on other PCs are added when one arrives.",
  own: 'This archive',
  distrust: 'Stop trusting',
  none: 'None yet.',
};

export const verify = { zh, en };
