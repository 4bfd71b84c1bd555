const zh = {
  title: '备份与恢复',
  attention: '需处理',
  save: '备份到其他磁盘…',
  make: '立即备份',
  made: '已备份，并已检验。',
  fromFile: '从文件恢复…',
  time: '时间',
  reason: '来由',
  size: '数据库大小/MB',
  examine: '检验或恢复…',
  none: '档案文件夹中还没有备份。',
  folder: '档案文件夹',
  about: [
    '档案有变动时，程序在启动后和此后每小时自动备份一次。保留最近 3 份，以及最近 7 天、6 个月各自的最后一份。',
    '这些备份与档案在同一个磁盘上，磁盘损坏时会一起丢失。请定期备份到 U 盘或网络磁盘。',
  ],
  damaged: '档案已损坏，无法打开；程序没有改动它。请从最近的备份恢复，损坏的档案会另行保留。',
  failed: (fault: string) => `上一次自动备份：${fault}`,
  restoreOf: (backup: string) => `备份：${backup}`,
  testing: '正在检验备份…',
  sound: '可以恢复：',
  restored: '已恢复：',
  consequence: '恢复后，任务和证书回到备份时的样子。现在的档案会留在备份列表中，可以再换回来。',
  restore: '恢复此备份',
  reopen: '打开恢复后的档案',
  unconfirmed: (next: string) =>
    `档案是从备份恢复或拷贝来的，此后可能还签发过证书。按现有记录，下一个编号是 ${next}。请管理员查对已发出的证书，确认之后才能签发。`,
  lastSerial: '当前编号序列中最后用过的流水号',
  confirm: '确认',
  nextIs: (next: string) => `下一个编号是 ${next}`,
  overdue: (last?: string) =>
    `${last ? `上一次备份到其他磁盘是在 ${last}` : '档案还没有备份到其他磁盘'}。本机磁盘一旦损坏，自动备份会随档案一起丢失。`,
  sameDisk: (path: string) => `已保存到 ${path}，但它与档案在同一个磁盘上；请再备份到 U 盘或网络磁盘。`,
  lastOffsite: (at: string) => `上一次备份到其他磁盘：${at}`,
};

const en: typeof zh = {
  title: 'Backups',
  attention: 'Needs attention',
  save: 'Back up to another disk…',
  make: 'Back up now',
  made: 'The backup is made and tested.',
  fromFile: 'Restore from a file…',
  time: 'Time',
  reason: 'Reason',
  size: 'Database/MB',
  examine: 'Test or restore…',
  none: "The archive's folder has no backups yet.",
  folder: "The archive's folder",
  about: [
    'If anything has changed, a backup is made after the start and each hour. The latest 3 are kept, and the last of each of the latest 7 days and 6 months.',
    "They lie on the archive's own disk, and would be lost with it. Back up to a USB or network drive regularly.",
  ],
  damaged:
    'The archive is damaged and cannot be opened; it has been left as it is. Restore the latest backup. The damaged archive will be kept.',
  failed: (fault) => `The last automatic backup: ${fault}`,
  restoreOf: (backup) => `Backup: ${backup}`,
  testing: 'Testing the backup…',
  sound: 'It can be restored:',
  restored: 'Restored:',
  consequence:
    'Restoring puts the jobs and certificates back as they were then. The present archive stays in the list of backups, and can be brought back.',
  restore: 'Restore this backup',
  reopen: 'Open the restored archive',
  unconfirmed: (next) =>
    `The archive was restored or copied from a backup, and certificates may have been issued after it. As far as it knows, the next number is ${next}. Nothing is issued until an administrator has checked what was sent out.`,
  lastSerial: 'Last serial used in the present series',
  confirm: 'Confirm',
  nextIs: (next) => `The next number is ${next}`,
  overdue: (last) =>
    `${last ? `The last backup to another disk was on ${last}` : 'The archive has never been backed up to another disk'}. If this disk fails, the automatic backups go with the archive.`,
  sameDisk: (path) => `Saved to ${path}, but that is on the archive's own disk; back up to a USB or network drive too.`,
  lastOffsite: (at) => `Last backup to another disk: ${at}`,
};

export const backups = { zh, en };
