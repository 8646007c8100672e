// Hands the viewer page, half a megabyte, to every figure. It never changes, so the browser gets it once.
export default function ({ data }) {
  window.electcontrolViewer = data;
  window.dispatchEvent(new Event("electcontrol-viewer"));
}
