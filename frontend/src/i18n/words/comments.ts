const zh = {
  title: '批注',
  write: '批注内容',
  hint: '先点一个读数或计算值，即可针对它批注',
  add: '添加批注',
  answer: '答复',
  clear: '改为整个任务',
};

const en: typeof zh = {
  title: 'Comments',
  write: 'Comment',
  hint: 'Choose a reading or a result first, to comment on it',
  add: 'Add',
  answer: 'Answer',
  clear: 'Whole job',
};

export const comments = { zh, en };
