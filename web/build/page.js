// Puts the script, the styles, the module and the examples together as one file.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { deflateSync } from "node:zlib";

import { build } from "esbuild";

import { catalogue } from "./catalogue.js";
import { cratesIn, licences, packagesIn } from "./licences.js";

const USAGE = "usage: web/build.sh [--labs FOLDER] [--no-checks] [-o FILE]";
const web = fileURLToPath(new URL("..", import.meta.url));
const root = join(web, "..");

/**
 * @param {string} entry
 * @param {string} workerSource
 */
async function bundle(entry, workerSource = "") {
  const { outputFiles, metafile } = await build({
    absWorkingDir: web,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    outdir: "out",
    legalComments: "none",
    target: ["chrome111", "firefox121", "safari16.4"],
    loader: { ".fdes": "text" },
    alias: { "fdes-wasm": join(root, "target/wasm/fdes.js") },
    plugins: [
      {
        name: "worker",
        setup(plugin) {
          plugin.onResolve({ filter: /^worker-source$/ }, ({ path }) => ({ path, namespace: "worker" }));
          plugin.onLoad({ filter: /./, namespace: "worker" }, () => ({
            contents: workerSource,
            loader: "text",
          }));
        },
      },
    ],
  });
  /** @param {string} extension */
  const output = (extension) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? "";
  return { script: output(".js"), style: output(".css"), inputs: Object.keys(metafile.inputs) };
}

/**
 * @param {string} name
 * @param {string | Buffer} content
 */
const packed = (name, content) =>
  `<script type="text/plain" id="packed-${name}">${deflateSync(content, { level: 9 }).toString("base64")}</script>`;

/** @param {string} script The only one that may run. Nothing may be fetched. */
function policy(script) {
  const hash = createHash("sha256").update(script).digest("base64");
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

async function main() {
  const { values } = parseArgs({
    options: {
      labs: { type: "string", default: join(root, "examples/labs") },
      "no-checks": { type: "boolean", default: false },
      output: { type: "string", short: "o", default: join(root, "target/fdes.html") },
    },
  });
  const bundled = catalogue(join(root, "examples"), values.labs, !values["no-checks"]);
  const worker = await bundle("src/engine/worker.ts");
  const { script, style, inputs } = await bundle("src/main.ts", worker.script);
  const parts = [...cratesIn("fdes-wasm", "wasm32-unknown-unknown"), ...packagesIn(inputs)];
  const head = [
    `<meta http-equiv="Content-Security-Policy" content="${policy(script)}">`,
    `<style>${style}</style>`,
  ];
  const scripts = [
    packed("module", readFileSync(join(root, "target/wasm/fdes_bg.wasm"))),
    packed("catalogue", JSON.stringify(bundled)),
    packed("licences", licences(parts)),
    `<script>${script}</script>`,
  ];
  const page = readFileSync(join(web, "src/page.html"), "utf8")
    .replace("<!-- scripts -->", () => scripts.join("\n"))
    .replace("<!-- head -->", () => head.join("\n"));
  const output = resolve(values.output);
  mkdirSync(dirname(output), { recursive: true });
  writeFileSync(output, page);
  const checked = bundled.filter(({ checks }) => checks !== undefined).length;
  console.log(`Wrote ${output}, ${(Buffer.byteLength(page) / 1e6).toFixed(1)} MB.`);
  if (checked > 0)
    console.log(
      `It has the checks of ${checked} lab${checked > 1 ? "s" : ""}, from which a student could dig the answers; --no-checks leaves them out.`,
    );
}

main().catch((/** @type {Error} */ error) => {
  console.error(`error: ${error.message}\n${USAGE}`);
  process.exitCode = 2;
});
