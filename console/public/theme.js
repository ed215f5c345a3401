// Runs before the first paint, so that a chosen theme never flashes the other one.
// It is a file because the content security policy forbids inline scripts.
try {
  document.documentElement.dataset.theme = localStorage.getItem("picket.theme") ?? "system";
} catch {
  // Storage is blocked: the system's theme applies.
}
