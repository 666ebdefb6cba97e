// The package's own browser build: unlike its main file, it does not require Node's streams.
declare module 'papaparse/papaparse.min.js' {
  import Papa from 'papaparse';
  export default Papa;
}
