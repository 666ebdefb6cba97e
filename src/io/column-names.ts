/** The names that a header may give each column, once reduced by `plainName`. */
const SPELLINGS: Record<string, readonly string[]> = {
  x: ['x'],
  y: ['y'],
  u: ['u'],
  depth: ['depth', 'h'],
  density: ['density', 'rho', 'ρ'],
  pressure: ['pressure', 'p'],
  velocity: ['velocity', 'u', 'v'],
  velocityX: ['velocityx', 'u', 'vx'],
  velocityY: ['velocityy', 'v', 'vy'],
};

/** A header without the units, or the arguments, that it has in brackets. */
export function withoutUnits(text: string): string {
  return text.replace(/\([^()]{0,40}\)|\[[^[\]]{0,40}\]/g, '');
}

export function plainName(name: string): string {
  return withoutUnits(name.toLowerCase()).replace(/[^\p{L}\d]/gu, '');
}

export function means(name: string, quantity: string): boolean {
  return SPELLINGS[quantity].includes(plainName(name));
}

export function isKnownName(name: string): boolean {
  return Object.keys(SPELLINGS).some((quantity) => means(name, quantity));
}

/** What pandas and R call a column of row labels. */
export function isIndexName(name: string): boolean {
  return /^(|index|unnamed\d+)$/.test(plainName(name));
}
