const zh = {
  open: '从目录添加…',
  title: '附件目录',
  keep: '存入目录',
  kept: '已存入附件目录。',
  hint: '在附件表中选中一行后点“存入目录”，即可扩充本目录。',
};

const en: typeof zh = {
  open: 'Add from the catalogue…',
  title: 'Fixture catalogue',
  keep: 'Keep in the catalogue',
  kept: 'Added to the fixture catalogue.',
  hint: 'To extend the catalogue, select a fixture in the list and choose “Keep in the catalogue”.',
};

export const catalogue = { zh, en };
