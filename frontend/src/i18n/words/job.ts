const zh = {
  back: '档案',
  undo: '撤销',
  redo: '重做',
  saving: '正在保存…',
  saved: '已保存',
  unsaved: '上次修改未保存',
  record: '记录',
  review: '审核',
  documents: '文件',
  navigation: '任务的各个页面',
};

const en: typeof zh = {
  back: 'Archive',
  undo: 'Undo',
  redo: 'Redo',
  saving: 'Saving…',
  saved: 'Saved',
  unsaved: 'Last change not saved',
  record: 'Record',
  review: 'Review',
  documents: 'Documents',
  navigation: "The job's pages",
};

export const job = { zh, en };
