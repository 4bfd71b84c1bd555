const zh = {
  hint: '程序自带的字体含有常用汉字（GBK）。名称中有生僻字、朝鲜文或维吾尔文时，请添加含有这些字的字体。它只用于补缺，随档案保存和备份。',
  where:
    'Windows 的字体在 C:\\Windows\\Fonts 中，请先复制到桌面再选择：生僻字用 simsunb.ttf 和 simsun.ttc，朝鲜文用 malgun.ttf，维吾尔文用 msuighur.ttf。',
  none: '还没有补充字体。',
  name: '字体',
  file: '文件',
  size: '大小（MB）',
  add: '添加字体',
  trial: '试一试',
  trialHint: '输入一个名称，看它能否打印。',
  printable: '可以打印。',
};

const en: typeof zh = {
  hint: 'The built-in fonts have the usual Chinese characters (GBK). For a name with a rare character, or in Korean or Uyghur, add a font that has it. It only fills the gaps, and is kept and backed up with the archive.',
  where:
    'Windows keeps its fonts in C:\\Windows\\Fonts. Copy one to the desktop, and choose it there: simsunb.ttf and simsun.ttc for rare characters, malgun.ttf for Korean, msuighur.ttf for Uyghur.',
  none: 'No font has been added.',
  name: 'Font',
  file: 'File',
  size: 'Size (MB)',
  add: 'Add a font',
  trial: 'Try a name',
  trialHint: 'Type a name to see whether it can be printed.',
  printable: 'This can be printed.',
};

export const fonts = { zh, en };
