// Module hooks that run the TypeScript sources as they are, for tools that must work without a build.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformFileSync } from "@swc/core";

export function resolve(specifier, context, next) {
  const isOurs = /^(\.|file:).*\.js$/.test(specifier) && !context.parentURL?.includes("/node_modules/");
  if (!isOurs) return next(specifier, context);
  const source = new URL(specifier.replace(/\.js$/, ".ts"), context.parentURL);
  return next(existsSync(source) ? source.href : specifier, context);
}

export function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const { code } = transformFileSync(fileURLToPath(url), {
    jsc: { parser: { syntax: "typescript" }, target: "es2023" },
  });
  return { format: "module", source: code, shortCircuit: true };
}
