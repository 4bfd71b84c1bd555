const zh = {
  title: '计算过程',
  back: '返回上一步',
  clause: (clause: string, formula: string) => `规程 ${clause}` + (formula && `，公式 (${formula})`),
  rounded: '已按 GB/T 8170 修约，后续计算采用修约值。',
  derived: '推导',
  derivedHint: '规程文本未给出或有误，此式为推导所得',
  inputs: '代入的值',
  constant: '常数',
  reading: '读数',
  restsOn: '依赖的改写值',
  wasComputed: (value: string) => `计算值为 ${value}`,
  override: '改写此值',
  overrideValue: '改写为',
  reason: '理由',
  apply: '改写',
  restore: '恢复计算值',
};

const en: typeof zh = {
  title: 'Working',
  back: 'Back',
  clause: (clause, formula) => `Clause ${clause}` + (formula && `, formula (${formula})`),
  rounded: 'Rounded by GB/T 8170; later steps use the rounded value.',
  derived: 'Derived',
  derivedHint: "The regulation's text is silent or faulty here, so this formula is derived",
  inputs: 'Values put in',
  constant: 'constant',
  reading: 'reading',
  restsOn: 'Overrides under this value',
  wasComputed: (value) => `computed as ${value}`,
  override: 'Override this value',
  overrideValue: 'Use',
  reason: 'Reason',
  apply: 'Override',
  restore: 'Use the computed value',
};

export const working = { zh, en };
