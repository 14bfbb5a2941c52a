/** Whether a version is in a range of `^x.y.z` and `>=x.y.z` parts. It runs before semver is installed. */
export function satisfies(version, range) {
  const [major, minor, patch] = numbersOf(version);
  return range.split(" || ").some((part) => {
    const [leastMajor, leastMinor, leastPatch] = numbersOf(part);
    if (major !== leastMajor) return part.startsWith(">=") && major > leastMajor;
    return minor === leastMinor ? patch >= leastPatch : minor > leastMinor;
  });
}

const numbersOf = (text) => text.match(/\d+/g).map(Number);
