const zh = {
  title: '留痕',
  when: '时间',
  who: '人员',
  what: '事项',
  version: '版本',
  nobody: '（未登录）',
  blank: '（空）',
  earlier: '显示更早的',
  compare: '比较两个版本',
  from: '从版本',
  to: '到版本',
  record: '记录之差',
  results: '结果之差',
  same: '没有差别。',
  single: '此任务只有一个版本。',
  noYears: '档案中没有这个罐的其他证书（按客户和罐号查找），或此类任务没有容量表。',
  audit: '校验全部留痕',
  auditHint: '每条留痕都含有前一条的摘要。校验会重算整条链，并与现存的记录和证书比对。',
  intact: (count: number) => `${count} 条留痕完好，记录和证书与留痕一致。`,
  head: '末条摘要（可抄存于档案之外，备日后核对）：',
};

const en: typeof zh = {
  title: 'Trail',
  when: 'When',
  who: 'Who',
  what: 'What',
  version: 'Version',
  nobody: '(nobody)',
  blank: '(blank)',
  earlier: 'Show earlier',
  compare: 'Compare two versions',
  from: 'From version',
  to: 'to version',
  record: 'In the record',
  results: 'In the results',
  same: 'No difference.',
  single: 'This job has only one version.',
  noYears:
    'The archive has no other certificate of this tank, by its client and number, or this kind of job has no capacity table.',
  audit: 'Check the whole trail',
  auditHint:
    'Each entry holds the hash of the one before. The check recomputes the chain, and compares the stored records and certificates with it.',
  intact: (count) => `All ${count} entries are intact, and the records and certificates agree with them.`,
  head: 'The last hash, to keep outside the archive for later:',
};

export const history = { zh, en };
