const zh = {
  all: '全部任务',
  waiting: '待我处理',
  expiring: '即将到期',
  state: '状态',
  anyState: '全部状态',
  from: '检定日期自',
  to: '至',
  validUntil: '有效期至',
  register: '导出登记簿…',
  discard: '废弃',
  restore: '恢复',
  discarded: '任务已废弃。在状态“已废弃”中可以找到并恢复它。',
  nothingWaits: '没有等待您处理的任务。',
  expiringHint: '90 天内到期或刚过期、且尚未复检的证书。',
  instrumentDue: (name: string, day: string) => `标准器 ${name} 的证书有效期至 ${day}`,
};

const en: typeof zh = {
  all: 'All jobs',
  waiting: 'Waiting for me',
  expiring: 'Expiring',
  state: 'State',
  anyState: 'Any state',
  from: 'Work from',
  to: 'to',
  validUntil: 'Valid until',
  register: 'Export the register…',
  discard: 'Discard',
  restore: 'Restore',
  discarded: 'The job is discarded. Find it under the state “Discarded” to restore it.',
  nothingWaits: 'Nothing is waiting for you.',
  expiringHint: 'Certificates that run out within 90 days, or did in the last 90, and have not been renewed.',
  instrumentDue: (name, day) => `The certificate of ${name} runs out on ${day}`,
};

export const archive = { zh, en };
