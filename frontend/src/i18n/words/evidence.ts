const zh = {
  selfTest: '软件验证',
  testing: '正在计算各算例…',
  passed: '验证通过。',
  failed: '验证未通过，不得使用此程序出具证书。',
  device: '评定不确定度时用作',
  deviceHint: '选定后，不确定度评定采用此器具的误差，而不用规程设备表中的值。',
  unrated: '（不采用）',
  rating: {
    fixedError: { label: '误差固定部分', hint: '单位见上一栏。如 ±(0.1 mm + 0.01 % L) 填 0.1。' },
    errorPercent: { label: '误差比例部分/%', hint: '占读数的百分比。2×10⁻⁶ L 填 0.0002。' },
    coverage: { label: '包含因子 k', hint: '所填是证书的扩展不确定度时填写；不填则视为最大允许误差。' },
  },
  forPrograms: '供其他系统导入',
  digital: '证书数据 XML…',
  tank: '液舱',
  table: (format: string) => `毫米容量表 ${format}…`,
};

const en: typeof zh = {
  selfTest: 'Software validation',
  testing: 'Computing the cases…',
  passed: 'Passed.',
  failed: 'Failed: issue no certificate with this program.',
  device: 'In a budget, used as',
  deviceHint: "With this chosen, an uncertainty budget takes this instrument's error in place of the regulation's.",
  unrated: '(not used)',
  rating: {
    fixedError: { label: 'Fixed error', hint: 'In the unit above. For ±(0.1 mm + 0.01 % of L), give 0.1.' },
    errorPercent: { label: 'Proportional error/%', hint: 'As a share of the reading. For 2 ppm, give 0.0002.' },
    coverage: { label: 'Coverage factor k', hint: 'For an expanded uncertainty. Left out, the error is a limit.' },
  },
  forPrograms: 'For other systems',
  digital: 'Digital certificate…',
  tank: 'Tank',
  table: (format) => `1 mm table as ${format}…`,
};

export const evidence = { zh, en };
