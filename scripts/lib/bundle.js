// Bundles the TypeScript and the styles for index.html. Trunk runs this before each build.
import { build } from "esbuild";

const shared = { bundle: true, minify: true, outdir: "target/bundle", logLevel: "warning" };

await Promise.all([
  build({ ...shared, entryPoints: { editor: "app/editor/editor.ts" }, globalName: "arsmagna" }),
  build({ ...shared, entryPoints: { worker: "app/worker/loader.ts", style: "style/index.css" } }),
  build({ ...shared, entryPoints: ["app/offline/service-worker.ts"] }),
]);
