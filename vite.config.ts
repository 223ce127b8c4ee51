import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'renderer',
  // Relative, because the service puts every file under the launch secret.
  base: './',
  plugins: [react()],
  build: {
    // The first browsers with light-dark(), which does not survive being rewritten for older ones.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    outDir: '../dist/renderer',
    emptyOutDir: true,
    license: { fileName: 'third-party-licenses.md' },
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
});
