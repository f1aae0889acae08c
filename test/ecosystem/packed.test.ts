// One file, so that the package is packed once.
import { describeBrowser } from './in-browser.js';
import { installedProject } from './installed.js';
import { describeLoaders } from './loaders.js';

const project = installedProject();

describe('in Node', () => describeLoaders(project));
describeBrowser(project);
