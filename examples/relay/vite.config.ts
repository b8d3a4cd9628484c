import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import relay from "vite-plugin-relay";

export default defineConfig({
  plugins: [relay],
  // In your own app, install seekline and leave this out.
  resolve: { alias: { "seekline/params": fileURLToPath(new URL("../../src/params/index.ts", import.meta.url)) } },
  server: { host: "127.0.0.1", proxy: { "/graphql": process.env.API_URL ?? "http://127.0.0.1:4000" } },
});
