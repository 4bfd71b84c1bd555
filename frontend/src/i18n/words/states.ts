const zh = {
  draft: '草稿',
  returned: '已退回',
  submitted: '待核验',
  checked: '待批准',
  issued: '已签发',
  replaced: '已被代替',
  discarded: '已废弃',
};

const en: typeof zh = {
  draft: 'Draft',
  returned: 'Sent back',
  submitted: 'To be checked',
  checked: 'To be approved',
  issued: 'Issued',
  replaced: 'Replaced',
  discarded: 'Discarded',
};

export const states = { zh, en };
