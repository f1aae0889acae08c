// One file, so that the package is packed once.
import { describeBrowser } from './in-browser.js';
import { installedProject } from './installed.js';
import { describeLoaders } from './loaders.js';
import { describeTools } from './tools.js';

const project = installedProject();

describe('in Node', () => describeLoaders(project));
describeBrowser(project);
// These are slow to start, so they are left to scripts/check-package.js.
if (process.env.INSTALLED_PACKAGES) describe('under other tools', () => describeTools(project));
