export { CSVData } from './csv-data.js';
export {
  BacktraderCSVData,
  GenericCSVData,
  MT4CSVData,
  YahooFinanceCSVData,
  type YahooFinanceCSVOptions,
} from './formats.js';
export type { CSVColumn, CSVOptions } from './options.js';
