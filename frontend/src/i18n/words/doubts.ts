const zh = {
  title: '存疑',
  verdict: '存疑，待确认',
  mend: '照此改正',
  mendTo: (value: string) => `改为 ${value}`,
  confirm: '确认无误',
  setAside: '不采用',
  wasSetAside: '未采用',
  whySetAside: '为什么不需要这些数值，或已填入何处',
  inBook: '原记录的内容',
  reason: '理由',
  example: '核对了什么，或现场的情况',
  stored: (name?: string) => `理由${name ? `连同姓名（${name}）` : ''}存入记录，核验员和批准人都会看到。`,
  answered: '已确认和沿用',
  open: '存疑',
  confirmed: '已确认',
  unanswered: '尚无人确认',
  withdraw: '撤回确认',
  changed: '此存疑项已随刚才的修改变化，请再看一遍。',
  noOthers: '没有其他发现。',
  declared: '存疑项和沿用的读数',
  amendments: '原记录的划改',
  summary: (open: number, confirmed: number, carried: number) =>
    '本记录有 ' +
    [
      open && `${open} 项存疑尚未确认`,
      confirmed && `${confirmed} 项存疑已确认`,
      carried && `${carried} 个读数沿用上周期`,
    ]
      .filter(Boolean)
      .join('，') +
    '。',
};

const en: typeof zh = {
  title: 'Doubts',
  verdict: 'In doubt, to be confirmed',
  mend: 'Mend it so',
  mendTo: (value) => `Change to ${value}`,
  confirm: 'Confirm',
  setAside: 'Set aside',
  wasSetAside: 'Set aside',
  whySetAside: 'Why these numbers are not needed, or where they have been entered',
  inBook: 'What the field book has',
  reason: 'Reason',
  example: 'What it was checked against, or what was seen on site',
  stored: (name) =>
    `It goes into the record${name ? ` with your name, ${name},` : ''} for the checker and the approver to see.`,
  answered: 'Confirmed or carried over',
  open: 'In doubt',
  confirmed: 'Confirmed',
  unanswered: 'Nobody has confirmed it',
  withdraw: 'Withdraw the confirmation',
  changed: 'The last edit has changed this doubt. Look at it again.',
  noOthers: 'No others.',
  declared: 'Doubts and readings carried over',
  amendments: 'Struck through in the field book',
  summary: (open, confirmed, carried) =>
    [
      open && `Doubts still open: ${open}.`,
      confirmed && `Doubts confirmed: ${confirmed}.`,
      carried && `Readings carried over: ${carried}.`,
    ]
      .filter(Boolean)
      .join(' '),
};

export const doubts = { zh, en };
