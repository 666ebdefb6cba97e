// Writes dist/problem.schema.json from the validator's own definition, so that the two cannot differ.
import { mkdirSync, writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';

const { outputFiles } = await build({
  entryPoints: ['src/problem/schema.ts'],
  bundle: true,
  format: 'esm',
  write: false,
});
const { problemSchemas } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

const { $schema, properties, ...rules } = toJsonSchema(problemSchemas(true).problem);
const schema = {
  $schema,
  title: 'A tvd-solver problem',
  ...rules,
  // The reader takes the version off before the validator sees the problem.
  properties: { version: { const: 1 }, ...properties },
};

mkdirSync('dist', { recursive: true });
writeFileSync('dist/problem.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
