const zh = {
  name: '罐容证书工作站',
  unreachable: '联系不上程序，刚才的操作没有完成。请确认程序仍在运行。',
  tryAgain: '重试',
  close: '关闭',
  cancel: '取消',
  remove: '删除',
  loading: '正在处理…',
  otherLanguage: 'English',
};

const en: typeof zh = {
  name: 'Tank Certificate Workstation',
  unreachable: 'The program cannot be reached, so that was not done. See that it is still running.',
  tryAgain: 'Try again',
  close: 'Close',
  cancel: 'Cancel',
  remove: 'Remove',
  loading: 'Working…',
  otherLanguage: '中文',
};

export const app = { zh, en };
