const zh = {
  legend: '灰色斜体是上周期的读数，只供参照，不参与计算。',
  was: (value: string) => `上周期为 ${value}；本次尚未填写`,
  carry: '沿用上周期读数',
  carryOne: '沿用',
  carrySelected: '沿用所选',
  carryGroup: '沿用整组',
  carrySheet: '沿用本页',
  example: '本次为何未能测量',
  carried: '沿用',
  unmeasured: (count: number, readings = '') => `${count} 个读数取自上周期，本次未测量${readings && `：${readings}`}`,
  withdraw: '撤回沿用，清空这些读数',
  earlier: '档案中同一罐号的证书',
  earlierHint: '如果是同一个罐，请选作上周期；客户名称可以不同。',
  noEarlier: '档案中没有这个罐号更早的证书。如有其他程序编制的容量表，可在上面附上。',
  link: '选作上周期',
  see: '查看',
};

const en: typeof zh = {
  legend: "Grey italics are the last period's readings. They are only shown, and never computed with.",
  was: (value) => `Last period: ${value}. Nothing is entered yet.`,
  carry: 'Carry over',
  carryOne: 'Carry',
  carrySelected: 'Carry selection',
  carryGroup: 'Carry group',
  carrySheet: 'Carry sheet',
  example: 'Why it could not be measured this time',
  carried: 'Carried over',
  unmeasured: (count, readings = '') =>
    `${count === 1 ? 'One reading' : `${count} readings`} of the last period, not measured this time${readings && `: ${readings}`}`,
  withdraw: 'Withdraw, and clear these readings',
  earlier: 'Certificates of this tank number in the archive',
  earlierHint: "If one is of this tank, choose it as the last period. The client's name may differ.",
  noEarlier: 'The archive has no earlier one. A table that another program made can be attached above.',
  link: 'Use as last period',
  see: 'See the last period',
};

export const last = { zh, en };
