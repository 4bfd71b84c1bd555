import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [svelte()],
  // three.js is one large chunk, which loads only when a 3D view is opened.
  build: { chunkSizeWarningLimit: 800, rolldownOptions: { checks: { bundlerTimings: false } } },
  test: { include: ['src/**/*.test.ts'] },
});
