import { language } from '../i18n/language.svelte';
import { messageOf } from './client';

/**
 * The latest answer to a call, which is made again when the language or any state that it reads changes.
 * The old answer stays until the new one comes, so nothing flickers. Make one while a component starts.
 */
export class Resource<T> {
  value = $state.raw<T>();
  error = $state('');
  loading = $state(true);
  #attempt = $state(0);

  constructor(load: (signal: AbortSignal) => Promise<T>) {
    $effect(() => {
      void [language.current, this.#attempt];
      const superseded = new AbortController();
      const settle = (value: T | undefined, error: string) => {
        if (!superseded.signal.aborted) Object.assign(this, { value, error, loading: false });
      };
      this.loading = true;
      load(superseded.signal).then(
        (value) => settle(value, ''),
        (error: unknown) => settle(undefined, messageOf(error)),
      );
      return () => superseded.abort();
    });
  }

  reload(): void {
    this.#attempt++;
  }
}
