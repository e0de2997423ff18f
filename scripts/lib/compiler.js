// Prepares @yowasp/clang for the site: packs its large files, and adapts its script.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";

const PACKAGE = resolve("node_modules/@yowasp/clang/gen");
const PACKED = resolve("target/compiler");
const NOTICES = ["app/runner/NOTICE.txt", "node_modules/@bjorn3/browser_wasi_shim/LICENSE-APACHE"].map((path) => resolve(path));
const PARTS = ["llvm-resources.tar", "llvm.core.wasm", "llvm.core2.wasm", "llvm.core3.wasm", "llvm.core4.wasm"];

/** Of Clang's own headers only the standard ones are needed. The rest are for other processors. */
const IS_NEEDED = /^(include|include\/(c\+\+.*|wasm32.*|_*(std|float).*|(inttypes|iso646|limits|tgmath|unwind|varargs)\.h)|lib.*(?<!\.so|profile\.a))$/;

/**
 * An entry of a tar archive is a header of 512 bytes, and then its contents in blocks of that size.
 * @param {Buffer} archive
 */
function withoutUnneeded(archive) {
  const kept = [];
  const field = (at, length) => archive.toString("latin1", at, at + length).split("\0")[0];
  for (let at = 0; field(at, 100); ) {
    const end = at + 512 * (1 + Math.ceil(parseInt(field(at + 124, 12), 8) / 512));
    if (IS_NEEDED.test(field(at, 100))) kept.push(archive.subarray(at, end));
    at = end;
  }
  return Buffer.concat([...kept, Buffer.alloc(1024)]);
}

/**
 * Puts the compiler in `folder`, and returns the list that app/runner/store.ts reads.
 * A part is not called `.gz`, because hosts would unpack it themselves.
 * @param {string} folder
 * @returns {string}
 */
export function installCompiler(folder) {
  for (const path of [PACKED, folder]) mkdirSync(path, { recursive: true });
  writeFileSync(join(folder, "NOTICE.txt"), NOTICES.map((path) => readFileSync(path, "utf8")).join("\n"));
  const entries = PARTS.map((name) => {
    const whole = readFileSync(join(PACKAGE, name));
    const contents = name.endsWith(".tar") ? withoutUnneeded(whole) : whole;
    const hash = createHash("sha256").update(contents).digest("hex");
    const packed = join(PACKED, `${hash}.bin`);
    if (!existsSync(packed)) {
      writeFileSync(`${packed}.partial`, gzipSync(contents));
      renameSync(`${packed}.partial`, packed);
    }
    copyFileSync(packed, join(folder, `${hash}.bin`));
    return `${name}:${hash}:${statSync(packed).size}`;
  });
  return entries.join(" ");
}

const PATCHES = [
  // The package has no hook for loading its files from the browser's cache.
  [/fetch2 = globalThis\.fetch;/, "fetch2 = (url) => globalThis.readCompilerPart(url);"],
  // It copies a whole file at each write, so a large object file took over a minute. This doubles the room instead.
  [
    /const newData = new Uint8Array\(Math\.max\(this\.file\.data\.length, offset \+ contents\.length\)\);[^]*?this\.file\.data = newData;/,
    `const { file } = this, length = Math.max(file.data.length, offset + contents.length);
     if (file.room?.buffer !== file.data.buffer || length > file.room.length) (file.room = new Uint8Array(2 * length)).set(file.data);
     file.room.fill(0, file.data.length, offset).set(contents, offset);
     file.data = file.room.subarray(0, length);`,
  ],
];

/** @type {import("esbuild").Plugin} */
export const patchCompiler = {
  name: "patch-compiler",
  setup(build) {
    build.onLoad({ filter: /@yowasp.clang.gen.bundle\.js$/ }, ({ path }) => {
      const apply = (text, [pattern, replacement]) => {
        if (!pattern.test(text)) throw new Error(`@yowasp/clang has changed: it no longer holds ${pattern}`);
        return text.replace(pattern, replacement);
      };
      return { contents: PATCHES.reduce(apply, readFileSync(path, "utf8")) };
    });
  },
};
