const zh = {
  title: '随 PDF 交给客户的文件',
  always: '本任务的记录和计算结果',
  outside: '来自记录文件夹之外',
  large: '文件合计超过 8 MB 时，放不下的只记名称和摘要。',
};

const en: typeof zh = {
  title: 'Files that go to the client in the PDF',
  always: "This job's record and results",
  outside: "from outside the record's folder",
  large: 'Past 8 MB in all, a file that does not fit is only named, with its digest.',
};

export const attached = { zh, en };
