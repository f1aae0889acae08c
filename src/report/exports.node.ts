export { WriterFile } from './writer-file.js';
