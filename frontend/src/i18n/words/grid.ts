const zh = {
  insertRow: '插入行',
  copyRows: '复制行',
  removeRows: '删除行',
  insertColumn: '插入列',
  removeColumns: '删除列',
  fillDown: '向下填充',
  newRow: '新行',
  newColumn: '新列',
  notApplicable: '此项不适用于这一行。',
  keys: '可从 Excel 或 WPS 粘贴；F2 编辑，Ctrl+D 向下填充，Ctrl+R 向右填充，Esc 后按 Tab 离开表格。',
  opensWorking: '计算值：按 Enter 查看计算过程。',
};

const en: typeof zh = {
  insertRow: 'Insert row',
  copyRows: 'Copy rows',
  removeRows: 'Remove rows',
  insertColumn: 'Insert column',
  removeColumns: 'Remove columns',
  fillDown: 'Fill down',
  newRow: 'New row',
  newColumn: 'New column',
  notApplicable: 'This does not apply in this row.',
  keys: 'Paste from Excel or WPS. F2 edits, Ctrl+D fills down, Ctrl+R fills right; Esc then Tab leaves the grid.',
  opensWorking: 'A computed value: Enter opens its working.',
};

export const grid = { zh, en };
