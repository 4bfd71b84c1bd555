const zh = {
  title: '结果',
  verdicts: {
    incomplete: '记录未完成',
    remeasure: '待复测',
    nonconforming: '不合格',
    conforming: '合格',
    calibrated: '已校准',
  },
  soundTicket: '计量有效',
  severities: { note: '提示', remeasure: '需复测', nonconforming: '不合格' },
  nothingYet: '填入读数后，这里会随即给出结果。',
  errors: '有误',
  missing: '待填写',
  findings: '检查发现',
  noFindings: '没有发现。',
  needs: '签发前还需填写',
  discard: '删去此项',
  clearUnused: '清除未使用的内容',
  overridden: '此值经人工改写，或依赖于改写值',
};

const en: typeof zh = {
  title: 'Results',
  verdicts: {
    incomplete: 'Unfinished',
    remeasure: 'To be remeasured',
    nonconforming: 'Nonconforming',
    conforming: 'Conforming',
    calibrated: 'Calibrated',
  },
  soundTicket: 'Valid gauging',
  severities: { note: 'Note', remeasure: 'Remeasure', nonconforming: 'Nonconforming' },
  nothingYet: 'Results appear here as the readings go in.',
  errors: 'Errors',
  missing: 'Still to fill in',
  findings: 'Findings',
  noFindings: 'None.',
  needs: 'Needed before issuing',
  discard: 'Discard it',
  clearUnused: 'Clear what is not used',
  overridden: 'This value is an override, or rests on one',
};

export const results = { zh, en };
