import semver from "semver";
import { supportedNodeRange } from "../../platform/package-root.js";
import { type Finding, ok, warning } from "./finding.js";

export function checkNode(version: string): Finding {
  const range = supportedNodeRange();
  if (semver.satisfies(version, range)) return ok(`Node ${version}.`);
  return warning(`Node ${version} is not supported by the packages that Merchgate uses. Install Node ${range}.`);
}
