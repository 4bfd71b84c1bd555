import { call } from '../api/client';
import type { ArchivePerson, Lab, RecoveryCode } from '../api/types';

export type Role = ArchivePerson['roles'][number];

/** The lab, and who is at the workstation. The program enforces the roles; the screens only follow them. */
class LabState {
  #lab = $state.raw<Lab>();
  /** Whether the dialog for signing in is open. */
  asking = $state(false);
  /** A new recovery code, until its owner has written it down. */
  code = $state('');

  get now(): Lab {
    if (!this.#lab) throw new Error('the lab has not been loaded');
    return this.#lab;
  }

  get me(): ArchivePerson | undefined {
    return this.now.me;
  }

  /** Until the lab has people, anyone may do anything but sign. An archive that would not open has none. */
  get inUse(): boolean {
    return !!this.#lab?.people.length;
  }

  get soleAdministrator(): boolean {
    const administrators = this.now.people.filter(({ roles }) => roles.includes('administrator'));
    return administrators.length === 1 && this.may('administrator');
  }

  may(role: Role): boolean {
    return !this.inUse || !!this.me?.roles.includes(role);
  }

  async keep(answer: Promise<Lab>): Promise<void> {
    this.#lab = await answer;
  }

  signOut(): Promise<void> {
    return this.keep(call('person/sign-out', {}));
  }

  async showCode(answer: Promise<RecoveryCode>): Promise<void> {
    this.code = (await answer).code;
    await this.load();
  }

  async load(): Promise<void> {
    await this.keep(call('lab', {}));
    this.asking = this.inUse && !this.me;
  }
}

export const lab = new LabState();
