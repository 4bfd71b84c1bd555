const zh = {
  title: '关键读数',
  find: '查找关键读数',
  finding: '正在查找关键读数，液舱多时需要一些时间。可以先做别的。',
  about: '记录中没有别的数据能印证这些读数，请逐个对照原始记录。',
  blind: '请照原始记录逐个录入，按 Enter 比对。不符的会记入留痕。',
  none: '没有关键读数：会影响结果的读数都有别的数据印证。',
  from: (file: string) => `单元格位置指 ${file}。`,
  typed: '手工录入',
  edited: (was?: string) => (was ? `导入后改过；原记录为 ${was}` : '导入后改过'),
  unlisted: (count: number) => `另有 ${count} 项未能列出，其风险都小于同一罐（舱）已列出的各项。`,
  matches: '与记录相符',
  mismatch: (typed: string) => `${typed} 与记录不符。请重看；如记录有误，批注后退回。`,
  mistyped: (typed: string) => `复录时曾录为 ${typed}`,
  withheld: '复录并核对关键读数之后，这里才显示结果和存疑项。',
  retype: '由核验员盲录核对',
  retypeHint: '签核页不显示关键读数，核验员照原始记录重新录入，全部相符才能通过。',
};

const en: typeof zh = {
  title: 'Key readings',
  find: 'Find the key readings',
  finding: 'Finding the key readings, which takes a while for a ship with many tanks. You can go on meanwhile.',
  about: 'Nothing else in the record confirms these. Check each against the field book.',
  blind: 'Type each from the field book, and press Enter. A mismatch goes into the trail.',
  none: 'There are none: every reading that matters is confirmed by something else.',
  from: (file) => `The cells are those of ${file}.`,
  typed: 'typed in',
  edited: (was) => (was ? `Edited since the import; the book had ${was}` : 'Edited since the import'),
  unlisted: (count) => `${count} more found no room. Each risks less than any listed for its tank.`,
  matches: 'Matches the record',
  mismatch: (typed) => `${typed} does not match. Read it again; if the record is wrong, comment and send it back.`,
  mistyped: (typed) => `First retyped as ${typed}`,
  withheld: 'The results and the doubts are shown here once the key readings are retyped and ticked off.',
  retype: 'The checker retypes them blind',
  retypeHint: 'The signing page withholds them, and the checker types each from the field book until all match.',
};

export const keys = { zh, en };
