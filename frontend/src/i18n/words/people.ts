const zh = {
  add: '添加人员…',
  name: '姓名',
  roles: '角色',
  picture: '签名图片',
  retired: '已停用',
  hint: '检定员录入、计算并提交；核验员核对别人的计算；批准人批准并签发；管理员维护本页各项。一人可兼任多个角色。',
  first: '第一位人员是管理员。此后，新建和修改任务都要先登录。保存后会显示一个恢复码，忘记密码时凭它找回账户。',
  retireHint: '不选任何角色即为停用；其已有的签名仍然有效。',
  resetHint: '仅在此人忘记密码时填写。本人登录后须另换密码；重设会记入留痕，并显示在其随后签名的任务上。',
};

const en: typeof zh = {
  add: 'Add a person…',
  name: 'Name',
  roles: 'Roles',
  picture: 'Signature',
  retired: 'Not active',
  hint: "A verifier enters, computes and submits; a checker checks another's work; an approver issues; an administrator keeps these pages. One person may have several roles.",
  first:
    'The first person is an administrator. From then on, jobs are started and edited only after signing in. Saving shows a recovery code, which gets the account back if its password is forgotten.',
  retireHint: 'With no role, a person is no longer active; what they signed still holds.',
  resetHint:
    'Only if they have forgotten theirs. They must then choose another. The reset goes into the trail, and shows on the jobs that they sign next.',
};

export const people = { zh, en };
