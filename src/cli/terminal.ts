/** Writes a line to standard error. Control characters from a user's file must not reach the terminal. */
export function report(text: string): void {
  const printable = text.replace(/[^\P{Cc}\n]/gu, (character) => `\\x${character.charCodeAt(0).toString(16)}`);
  process.stderr.write(`${printable}\n`);
}
