import { call } from '../api/client';
import { waiting } from '../api/waiting';
import { session } from '../session.svelte';
import { attempt } from '../ui/notices.svelte';
import { lab } from './lab.svelte';

const activity = ['keydown', 'pointerdown', 'pointermove', 'wheel', 'input'];
const lastActiveKey = 'last active';
const lookEveryMs = 1000;

/** Locks the window when nobody has used it for the lab's number of minutes. */
class Idle {
  /** Set from when the screen is covered, which is a moment before the program is told. */
  #covered = $state(false);
  #told = false;
  #lastActive = Date.now();

  get locked(): boolean {
    return this.#covered || !!lab.now.windowLocked;
  }

  lock(): void {
    this.#covered = true;
    lab.code = ''; // it may be someone else who unlocks
  }

  /** Follows a sign-in or a sign-out at the window. */
  release(): void {
    [this.#covered, this.#told, this.#lastActive] = [false, false, Date.now()];
  }

  /** Watches until the function that it returns is called. */
  watch(): () => void {
    // Closing a browser's tab signs nobody out, so the time that it was closed counts as idle.
    if (!session.inWindow) this.#lastActive = Number(localStorage.getItem(lastActiveKey)) || Date.now();
    const stop = new AbortController();
    const use = () => {
      this.#lockIfDue(); // a PC that wakes from sleep may get a key before the timer's turn
      this.#lastActive = Date.now();
    };
    for (const type of activity) addEventListener(type, use, { capture: true, passive: true, signal: stop.signal });
    const timer = setInterval(() => this.#look(), lookEveryMs);
    return () => {
      stop.abort();
      clearInterval(timer);
    };
  }

  #lockIfDue(): void {
    const { me, idleMinutes } = lab.now;
    if (me && idleMinutes && Math.abs(Date.now() - this.#lastActive) >= idleMinutes * 60_000) this.lock();
  }

  #look(): void {
    // Covering the screen takes the focus from a cell, which saves it. The program is told once that has gone through.
    if (this.#covered && !this.#told && !waiting.calls) {
      this.#told = true;
      attempt(lab.keep(call('person/lock', {})));
    }
    this.#lockIfDue();
    if (!session.inWindow) localStorage.setItem(lastActiveKey, String(this.#lastActive));
  }
}

export const idle = new Idle();
