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
  elsewhere:
    '要另选文件夹，请在程序自己的窗口中打开本页，或关闭程序后运行“tankcert folder 文件夹”。启动时用了 --data 的，以它为准。',
  missing: '找不到档案',
  missingHint:
    '磁盘或网络接好之后，重新启动程序即可。文件夹改了名或搬了地方，请点“另选文件夹”，选中其中有 archive.db 的那一个。',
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
  elsewhere:
    "To choose another, open this page in the program's own window, or close the program and run “tankcert folder FOLDER”. A folder given by --data takes precedence.",
  missing: 'The archive cannot be found',
  missingHint:
    'Once its disk or network is back, start the program again. If the folder was renamed or moved, choose the one that holds archive.db.',
};

export const folder = { zh, en };
