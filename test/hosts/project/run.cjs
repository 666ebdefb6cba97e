import('./probe.js')
  .then(({ probe }) => probe(require('./by-require.cjs')))
  .then((result) => console.log(JSON.stringify(result)));
