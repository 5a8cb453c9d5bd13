require('steamworks-napi/preload')
const { contextBridge, ipcRenderer } = require('electron')

contextBridge.exposeInMainWorld('invoke', (channel) => ipcRenderer.invoke(channel))
