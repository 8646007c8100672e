// Owns a sandboxed frame with the viewer, posts figures and the theme to it, and passes its clicks on.
export default function ({ data, parentElement, setStateValue }) {
  const frame = parentElement.querySelector("iframe");
  frame.release?.();
  frame.style.height ||= `${data.height + 62}px`;

  const load = () => {
    if (window.electcontrolViewer && !frame.srcdoc) frame.srcdoc = window.electcontrolViewer;
  };
  const post = () => {
    const style = getComputedStyle(frame);
    if (!style.backgroundColor) return; // not in the page at this moment
    const [red, green, blue] = style.backgroundColor.match(/[\d.]+/g).map(Number);
    const theme = { paper: style.backgroundColor, dark: red + green + blue < 384 };
    const message = JSON.stringify({ figure: data, theme });
    if (!frame.isReady || message === frame.posted) return;
    frame.posted = message;
    frame.contentWindow.postMessage(JSON.parse(message), "*");
  };
  const listen = ({ source, data: news }) => {
    if (source !== frame.contentWindow) return;
    if (news.ready) Object.assign(frame, { isReady: true, posted: null });
    if (news.height) frame.style.height = `${news.height + 2}px`;
    if (news.clicked) sendClick(frame, setStateValue, news.clicked);
    post();
  };

  addEventListener("message", listen);
  addEventListener("electcontrol-viewer", load);
  const themeWatch = setInterval(post, 500); // a change of theme raises no event
  load();
  post();
  frame.release = () => {
    removeEventListener("message", listen);
    removeEventListener("electcontrol-viewer", load);
    clearInterval(themeWatch);
  };
  return () => frame.release();
}
