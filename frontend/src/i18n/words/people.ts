const zh = {
  add: '添加人员…',
  name: '姓名',
  roles: '角色',
  picture: '签名图片',
  retired: '已停用',
  hint: '检定员录入、计算并提交；核验员核对别人的计算；批准人批准并签发；管理员维护本页各项。一人可兼任多个角色。',
  first: '第一位人员是管理员。此后，新建和修改任务都要先登录。建议设两名管理员：忘记的密码只能由另一名管理员重设。',
  retireHint: '不选任何角色即为停用；其已有的签名仍然有效。',
  resetHint: '仅在此人忘记密码时填写。',
};

const en: typeof zh = {
  add: 'Add a person…',
  name: 'Name',
  roles: 'Roles',
  picture: 'Signature',
  retired: 'Not active',
  hint: "A verifier enters, computes and submits; a checker checks another's work; an approver issues; an administrator keeps these pages. One person may have several roles.",
  first:
    'The first person is an administrator. From then on, jobs are started and edited only after signing in. Have two administrators: only another can reset a forgotten password.',
  retireHint: 'With no role, a person is no longer active; what they signed still holds.',
  resetHint: 'Only if they have forgotten theirs.',
};

export const people = { zh, en };
