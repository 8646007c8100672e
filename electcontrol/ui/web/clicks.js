// Streamlit merges messages that arrive during a run, so each one repeats the latest clicks, numbered.
function sendClick(owner, setStateValue, names) {
  const number = Math.max(Date.now(), (owner.clicks?.at(-1)[0] ?? 0) + 1);
  owner.clicks = [...(owner.clicks ?? []).slice(-19), [number, names]];
  setStateValue("clicks", owner.clicks);
}
