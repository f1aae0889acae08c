export { CSVData, type CSVOptions } from './csv-data.js';
