const zh = {
  send: '导出任务文件…',
  sendHint: '把任务连同附件、批注和签名存成一个文件，交给另一台电脑上的核验员',
  receive: '接收任务文件…',
  receiveOf: (file: string) => `接收：${file}`,
  relations: {
    new: '本档案中还没有这个任务。',
    ahead: '对方在本档案的版本上继续做了工作；接收后以文件为准。',
    behind: '文件中的记录和状态不比本档案的新，不会被采用；只接收新的批注和留痕。',
    conflict: '此任务在两处都有改动。作出选择之前，不会覆盖任何内容。',
  } as Record<string, string>,
  standing: (from: string, theirs: string, ours: string) =>
    [from && `来自 ${from}`, `文件中：${theirs}`, ours && `本档案中：${ours}`].filter(Boolean).join(' · '),
  value: '不同的项目',
  ours: '本档案',
  theirs: '文件',
  both: '双方都改过',
  comments: '新的批注和答复',
  signatures: '签名',
  known: '已认可',
  stranger: '不认识',
  strangerHint:
    '任何人都能用别人的名字签名。请当面或用电话向本人核对指纹（在对方的“验证证书”页面中），再由管理员输入密码并信任此人。',
  password: '管理员的密码',
  trust: '指纹相符，信任此人',
  unsigned: '不带不认识的签名接收（任务退到该签名之前）',
  accept: '接收',
  blend: '按所选合并',
  keepOurs: '全部保留本档案的',
  takeTheirs: '全部采用文件的',
  conflictHint: '合并的结果是草稿，须重新签名。没有采用的值仍可在留痕中查到。',
};

const en: typeof zh = {
  send: 'Export job file…',
  sendHint: 'Saves the job with its files, comments and signatures as one file, for a reviewer on another PC',
  receive: 'Receive a job file…',
  receiveOf: (file) => `Receive: ${file}`,
  relations: {
    new: 'This archive does not have the job yet.',
    ahead: "The sender has worked on from this archive's version. The file's will take its place.",
    behind: "The file's record and state are no newer than this archive's. Only new comments and history are taken.",
    conflict: 'The job has been changed both here and there. Nothing is overwritten until you choose.',
  },
  standing: (from, theirs, ours) =>
    [from && `from ${from}`, `in the file: ${theirs}`, ours && `here: ${ours}`].filter(Boolean).join(' · '),
  value: 'What differs',
  ours: 'Here',
  theirs: 'In the file',
  both: 'Both changed it',
  comments: 'New comments and answers',
  signatures: 'Signatures',
  known: 'Known',
  stranger: 'Unknown',
  strangerHint:
    'Anyone can sign under another\'s name. Confirm the fingerprint with the signer in person or by telephone (it is on their "Verify a certificate" screen). An administrator can then trust them.',
  password: "Administrator's password",
  trust: 'It matches: trust',
  unsigned: 'Take the job without the unknown signatures (it goes back to before them)',
  accept: 'Receive',
  blend: 'Merge as chosen',
  keepOurs: 'Keep all of ours',
  takeTheirs: "Take all of the file's",
  conflictHint: 'A merged job is a draft, to be signed again. The values not taken stay in its history.',
};

export const exchange = { zh, en };
