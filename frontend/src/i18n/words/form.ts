const zh = {
  chooseFile: '选择文件…',
  add: (title: string) => `添加到“${title}”`,
  copy: '复制',
  up: '上移',
  down: '下移',
};

const en: typeof zh = {
  chooseFile: 'Choose a file…',
  add: (title) => `Add to “${title}”`,
  copy: 'Copy',
  up: 'Up',
  down: 'Down',
};

export const form = { zh, en };
