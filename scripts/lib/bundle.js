// Bundles the TypeScript and the styles for index.html. Trunk runs this before each build.
import { build } from "esbuild";
import { patchCompiler } from "./compiler.js";

const shared = { bundle: true, minify: true, outdir: "target/bundle", logLevel: "warning" };

await Promise.all([
  build({ ...shared, entryPoints: { editor: "app/editor/editor.ts" }, globalName: "arsmagna" }),
  build({ ...shared, entryPoints: { worker: "app/worker/loader.ts", style: "style/index.css" } }),
  build({ ...shared, entryPoints: ["app/runner/runner.ts"], globalName: "arsmagnaRunner" }),
  build({
    ...shared,
    entryPoints: ["app/runner/compiler-worker.ts", "app/runner/program-worker.ts"],
    plugins: [patchCompiler],
    loader: { ".c": "text" },
    external: ["node:*"],
    define: { "import.meta.url": "location.href" },
  }),
  build({ ...shared, entryPoints: ["app/offline/service-worker.ts"] }),
]);
