// One file, so that the package is packed once.
import { installedProject } from './installed.js';
import { describeLoaders } from './loaders.js';

const project = installedProject();

describe('in Node', () => describeLoaders(project));
