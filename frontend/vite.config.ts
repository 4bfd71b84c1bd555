import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [svelte()],
  // three.js and pdf.js are large chunks, which load only when a 3D view or a form's background is shown.
  build: { chunkSizeWarningLimit: 2000, rolldownOptions: { checks: { bundlerTimings: false } } },
  test: { include: ['src/**/*.test.ts'] },
});
