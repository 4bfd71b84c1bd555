const zh = {
  title: '档案中损坏的内容',
  damaged: (subjects: string[], more: number) =>
    `档案中有内容损坏或丢失，修复之前不能使用：${subjects.join('、')}${more > 0 ? `，另有 ${more} 项` : ''}。`,
  trail: '操作留痕只能通过恢复备份来修复。',
  fromBackups: '从备份修复',
  fromThis: '用此文件修复',
  choose: '选择副本或备份文件…',
  mended: (subjects: string[]) => `已修复：${subjects.join('、')}`,
  noCopy: '本机的备份中没有完好的副本。请选择原文件、客户手中的 PDF，或其他磁盘上的备份文件。',
  check: '检查档案',
  sound: '已逐一核对证书、记录、附件和图片，全部完好。',
  lost: '档案中缺少的证书',
  aboutLost:
    '档案退回到了较早的状态（恢复了备份，或数据库被换成了旧副本），缺少此后签发的这些证书。其编号不会再用。管理员找回证书后，其任务恢复为已签发。',
  lacks: (count: number) => `档案中缺少 ${count} 份签发过的证书；请管理员找回，不要重新签发。`,
  unconfirmed: '档案是恢复或拷贝来的；管理员确认最后用过的流水号之后，才能签发。',
  missing: '已签发，待找回',
  settle: '去处理',
  issuedAs: (number: string) => `此任务已签发为 ${number}，不能再签名。档案中缺少这份证书，请管理员在签核页找回。`,
  tank: '罐号（船名）',
  remark: '说明',
  doubtful: '签发很可能没有完成',
  replaces: (number: string) => `代替了 ${number}`,
  search: '从备份中找回',
  choosePdf: '选择证书 PDF 找回…',
  thisPdf: '用此文件找回',
  broughtBack: (numbers: string[]) => `已找回：${numbers.join('、')}`,
  notInBackups: '本机的备份中没有这些证书。请选择发给客户的 PDF 原件。',
  writeOff: '注销…',
  writeOffOf: (number: string) => `注销 ${number}`,
  writeOffWarning: '只有确认此证书从未签发，或已全部收回，才能注销。注销后编号不会再用，其任务可以重新签发。',
  reinstates: (number: string) => `注销后，${number} 不算被它代替。`,
  reasonHint: '如：批准时磁盘已满，证书没有生成',
};

const en: typeof zh = {
  title: 'Damage in the archive',
  damaged: (subjects, more) =>
    `Damaged or missing in the archive, and unusable until it is mended: ${subjects.join(', ')}${more > 0 ? `, and ${more} more` : ''}.`,
  trail: 'Only restoring a backup mends the trail.',
  fromBackups: 'Mend from the backups',
  fromThis: 'Mend from this file',
  choose: 'Choose a copy or a backup…',
  mended: (subjects) => `Mended: ${subjects.join(', ')}`,
  noCopy:
    "This PC's backups have no sound copy. Choose the original file, the client's PDF or a backup on another disk.",
  check: 'Check the archive',
  sound: 'Every certificate, record, attached file and picture has been checked, and is sound.',
  lost: 'Certificates that the archive lacks',
  aboutLost:
    'The archive has gone back in time, by a restore or because an old database was copied in, and lacks these. Their numbers will not be given again. When an administrator brings a certificate back, its job stands as issued once more.',
  lacks: (count) =>
    `Issued certificates that the archive lacks: ${count}. Have an administrator bring them back; do not issue them again.`,
  unconfirmed:
    'The archive was restored or copied. Nothing is issued until an administrator confirms the last serial used.',
  missing: 'Issued, to be brought back',
  settle: 'Settle it',
  issuedAs: (number) =>
    `This job was already issued as ${number}, and cannot be signed again. The archive lacks that certificate; an administrator can bring it back on the signing page.`,
  tank: 'Tank or ship',
  remark: 'Remark',
  doubtful: 'Its issue probably failed',
  replaces: (number) => `Replaced ${number}`,
  search: 'Bring back from the backups',
  choosePdf: 'Bring back from a PDF…',
  thisPdf: 'Bring back from this file',
  broughtBack: (numbers) => `Brought back: ${numbers.join(', ')}`,
  notInBackups: "This PC's backups hold none of them. Choose the original PDF that went to the client.",
  writeOff: 'Write off…',
  writeOffOf: (number) => `Write off ${number}`,
  writeOffWarning:
    'Write it off only if it was never issued, or every copy has been recalled. Its number stays used, and its job can be issued again.',
  reinstates: (number) => `${number} will then not count as replaced by it.`,
  reasonHint: 'For example: the disk was full at approval, and no certificate was made',
};

export const mending = { zh, en };
