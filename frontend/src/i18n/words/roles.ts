const zh = {
  computer: '检定员',
  checker: '核验员',
  approver: '批准人',
  administrator: '管理员',
};

const en: typeof zh = {
  computer: 'Verifier',
  checker: 'Checker',
  approver: 'Approver',
  administrator: 'Administrator',
};

export const roles = { zh, en };
