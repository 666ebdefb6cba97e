import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { minify } from 'terser';

const { code: abiCode } = transformSync(readFileSync('assembly/abi.ts', 'utf8'), { loader: 'ts' });
const abi = await import(`data:text/javascript,${encodeURIComponent(abiCode)}`);

/** Writes `Key.Time` as its number. Files are compiled one by one, so the ABI's enums would be shipped whole. */
export const inlineAbiNumbers = () => ({
  name: 'inline-abi-numbers',
  transform(code) {
    const imported = code.match(/import \{([^}]*)\} from "[./]*assembly\/abi"/)?.[1];
    if (!imported) return null;
    const enums = new Map(
      imported.split(',').map((entry) => {
        const [name, alias = name] = entry.trim().split(' as ');
        return [alias, abi[name]];
      }),
    );
    return code.replace(/(?<![\w.])(\w+)\.(\w+)/g, (text, name, member) => {
      const value = enums.get(name)?.[member];
      return typeof value === 'number' ? `(${value})` : text;
    });
  },
});

const LOADER_CUTS = [
  // Every host with SIMD has it, and --frozen-intrinsics makes it read-only.
  [/Object\.hasOwn = /, ''],
  // These serve strings and managed objects, of which the core has none. They cost 2 kB and 2 ms of every start.
  [/new TextDecoder\(.*?\)/, 'null'],
  [/= postInstantiate\(extended, ([\w.]+)\)/g, '= $1.exports'],
];

export const trimLoader = () => ({
  name: 'trim-loader',
  transform: (code, id) =>
    /assemblyscript.loader/.test(id) ? LOADER_CUTS.reduce((text, [cut, rest]) => text.replace(cut, rest), code) : null,
});

/**
 * Terser is slow, so it is kept for the file that every run loads. The packed module goes first in that file: amid the
 * code, gzip's blocks and window would mix the two, at a cost of 2%.
 */
export function minifyCore() {
  let packed;
  return {
    name: 'minify-core',
    transform(code, id) {
      if (!id.endsWith('f64.generated.ts')) return null;
      packed = code.slice(code.indexOf('['), code.lastIndexOf(']') + 1);
      return code.replace(packed, 'PACKED_F64');
    },
    async renderChunk(code, { name }) {
      if (name !== 'core') return null;
      const compress = { passes: 2, hoist_funs: true };
      // Node prints the whole line on which an uncaught error was made.
      const format = { ascii_only: true, max_line_len: 1500 };
      const minified = await minify(code, { module: true, ecma: 2020, compress, format });
      return `const PACKED_F64=${packed};\n${minified.code}`;
    },
  };
}
