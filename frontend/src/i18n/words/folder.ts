const zh = {
  hint: '任务、证书和编号都保存在这个文件夹中。同一台电脑上的各个登录用户应共用一份档案，否则会各自从 1 开始编号。',
  shared: '所有登录用户共用',
  own: '仅此登录用户',
  share: '改为所有登录用户共用',
  choose: '另选文件夹',
  change: '更改档案文件夹',
  copies: (path: string) => `档案及其备份将搬到 ${path}。原文件夹中会留下一份副本，不再使用。`,
  uses: (path: string) => `此后将使用 ${path} 中的档案。`,
  see: '查看',
};

const en: typeof zh = {
  hint: 'Jobs, certificates and their numbers are kept in this folder. All the logins of a computer should share one archive, or each will number from 1.',
  shared: 'Shared by all logins',
  own: 'This login only',
  share: 'Share it among all logins',
  choose: 'Choose another folder',
  change: "Change the archive's folder",
  copies: (path) => `The archive and its backups will move to ${path}. A copy stays in the old folder, unused.`,
  uses: (path) => `The archive in ${path} will be used from now on.`,
  see: 'See',
};

export const folder = { zh, en };
