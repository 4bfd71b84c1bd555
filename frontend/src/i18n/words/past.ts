const zh = {
  importedBefore: '已导入过',
  openJob: '打开该任务',
  seeHistory: '查看往期资料',
};

const en: typeof zh = {
  importedBefore: 'Imported before',
  openJob: 'Open that job',
  seeHistory: 'See the past work',
};

export const past = { zh, en };
