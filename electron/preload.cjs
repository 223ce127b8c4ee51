// A sandboxed preload script is CommonJS, and can require nothing but Electron.
const { contextBridge, ipcRenderer } = require('electron');

/** @type {import('../service/launch/shell-protocol.ts').DesktopBridge} */
const bridge = {
  choosePath: (request) => ipcRenderer.invoke('choose-path', request),
  showWork: (share) => ipcRenderer.send('work', share),
  // The event is kept from the page, because it leads back to ipcRenderer.
  onCommand: (run) => void ipcRenderer.on('command', (_, command) => run(command)),
  onClosing: (finish) =>
    void ipcRenderer.on('closing', () => {
      void finish()
        .catch(() => false)
        .then((isSaved) => ipcRenderer.send('finished', isSaved));
    }),
};

contextBridge.exposeInMainWorld('acaDesktop', bridge);
