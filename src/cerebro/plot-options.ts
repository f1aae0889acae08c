import { defaultsOf, type ParamsClass } from '../checks/params.js';
import { isPlainObject } from '../checks/values.js';
import { LINE_PLOT_OPTIONS } from '../feeds/plot-info.js';

/** backtrader's options for its own charts. They are accepted, and the report is the same with them or without. */
export const IGNORED_PLOT_OPTIONS = [
  ...[
    'style',
    'volume',
    'voloverlay',
    'volscaling',
    'volup',
    'voldown',
    'voltrans',
    'volpushup',
    'barup',
    'bardown',
  ],
  ...[
    'barupfill',
    'bardownfill',
    'baralpha',
    'bartrans',
    'loc',
    'lcolors',
    'grid',
    'iplot',
    'use',
    'plotter',
    'numfigs',
  ],
  ...[
    'start',
    'end',
    'width',
    'height',
    'dpi',
    'tight',
    'figsize',
    'ytight',
    'yadjust',
    'zdown',
    'tickrotation',
  ],
  ...[
    'rowsmajor',
    'rowsminor',
    'plotdist',
    'linevalues',
    'valuetags',
    'legendind',
    'legendindloc',
    'legenddataloc',
  ],
  ...[
    'subtxtsize',
    'subtxttrans',
    'fillalpha',
    'hlinescolor',
    'hlinesstyle',
    'hlineswidth',
    'fmt_x_ticks',
    'fmt_x_data',
  ],
] as const;

/** The options of `cerebro.plot`. */
export interface PlotOptions extends Partial<Record<(typeof IGNORED_PLOT_OPTIONS)[number], unknown>> {
  /** The HTML file to write. Default: `report.html`. */
  file?: string;
}

/** What was given for an observer, less the options for drawing that are not params of its own. */
export function withoutPlotOptions(Class: ParamsClass, given: object | undefined): object | undefined {
  if (typeof Class !== 'function' || !isPlainObject(given)) return given;
  const params = { ...given };
  for (const name of LINE_PLOT_OPTIONS) if (!(name in defaultsOf(Class))) delete params[name];
  return params;
}
