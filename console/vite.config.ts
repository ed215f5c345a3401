import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

const API_PATHS = "^/(api|keywords|matches|monitor|export|healthz|readyz|openapi\\.json)\\b";

export default defineConfig({
  plugins: [react()],
  build: {
    // The content security policy refuses fonts given as data: URLs.
    assetsInlineLimit: 0,
    // The styles are small, and in one sheet their order does not depend on which page came first.
    cssCodeSplit: false,
  },
  // Cookies ignore the port, so on the same host the session of `picket serve` is valid here too.
  server: { host: "127.0.0.1", proxy: { [API_PATHS]: { target: "http://127.0.0.1:8080" } } },
});
