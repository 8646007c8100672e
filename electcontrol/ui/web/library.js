// Keeps the viewer page, half a megabyte, for every figure. It is sent once, and again if it went astray.
export default function ({ data, setTriggerValue }) {
  if (data?.page) {
    window.electcontrolViewer = data.page;
    window.dispatchEvent(new Event("electcontrol-viewer"));
  } else if (!window.electcontrolViewer) setTriggerValue("missing", true);
}
