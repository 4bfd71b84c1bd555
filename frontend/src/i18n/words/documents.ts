const zh = {
  savePdf: '保存 PDF…',
  saveXlsx: '保存 XLSX…',
  print: '打印…',
  openInViewer: '用系统阅读器打开',
  waiting: '记录中还有错误或未填的项目。处理完右侧列出的各项之后，即可生成此文件。',
  making: (done: number, total: number) => (total ? `正在生成：第 ${done} 页，共 ${total} 页` : '正在生成…'),
  cancelled: '已取消。',
  retry: '重新生成',
  savedTo: (path: string) => `已保存到 ${path}`,
};

const en: typeof zh = {
  savePdf: 'Save PDF…',
  saveXlsx: 'Save XLSX…',
  print: 'Print…',
  openInViewer: "Open in the system's viewer",
  waiting: 'The record has errors or gaps. This document can be made once those listed on the right are dealt with.',
  making: (done, total) => (total ? `Making page ${done} of ${total}` : 'Making the document…'),
  cancelled: 'Cancelled.',
  retry: 'Make it again',
  savedTo: (path) => `Saved to ${path}`,
};

export const documents = { zh, en };
