import { createChart, CrosshairMode, type IChartApi, TickMarkType, type Time } from 'lightweight-charts';
import { firstAtLeast } from '../../../../base/search.js';
import { MINUTE, SECOND } from '../../../../time/timeframe.js';
import { formatTime } from '../../../../time/wall-time.js';
import { followTheme, themeColour } from '../theme.js';

export const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** A wall time, with seconds only if it has any. */
export function timeLabel(wall: number, intraday: boolean): string {
  const text = formatTime(wall, intraday).replace('T', ' ');
  return wall % MINUTE === 0 ? text.slice(0, 16) : text;
}

/** The points of a time axis. The library needs rising times, but a wall clock repeats itself once a year. */
export class TimeAxis {
  /** What the library knows each point by. */
  readonly keys: Time[] = [];

  constructor(
    readonly wall: readonly number[],
    readonly intraday: boolean,
  ) {
    let key = -Infinity;
    for (const time of wall) this.keys.push((key = Math.max(time / SECOND, key + 1e-4)) as Time);
  }

  indexOf(key: Time): number {
    return firstAtLeast(this.keys as number[], key as number);
  }

  label(index: number): string {
    return timeLabel(this.wall[index], this.intraday);
  }

  tick(index: number, type: TickMarkType): string {
    const [year, month, day, clock] = this.label(index).split(/[- ]/);
    if (type === TickMarkType.Year) return year;
    if (type === TickMarkType.Month) return MONTHS[+month - 1];
    return type === TickMarkType.DayOfMonth || !clock ? `${+day} ${MONTHS[+month - 1]}` : clock;
  }
}

/** An empty chart that fills `host` and follows the theme. */
export function timeChart(host: HTMLElement, axis: TimeAxis): IChartApi {
  const at = (key: Time): number => Math.min(axis.indexOf(key), axis.keys.length - 1);
  const chart = createChart(host, {
    autoSize: true,
    // The page's footer has the attribution and its link.
    layout: { attributionLogo: false, fontSize: 11, fontFamily: getComputedStyle(document.body).fontFamily },
    localization: { locale: 'en-US', timeFormatter: (key: Time) => axis.label(at(key)) },
    crosshair: { mode: CrosshairMode.Normal },
    handleScroll: { vertTouchDrag: false },
    rightPriceScale: { borderVisible: false, entireTextOnly: true, tickMarkDensity: 2 },
    timeScale: {
      timeVisible: true,
      minBarSpacing: 0.001,
      fixLeftEdge: true,
      fixRightEdge: true,
      lockVisibleTimeRangeOnResize: true,
      tickMarkFormatter: (key: Time, type: TickMarkType) => axis.tick(at(key), type),
    },
  });
  followTheme(chart.chartElement(), () => {
    const [grid, border] = [{ color: themeColour('grid') }, themeColour('border')];
    chart.applyOptions({
      layout: {
        background: { color: themeColour('card') },
        textColor: themeColour('muted'),
        panes: { separatorColor: border },
      },
      grid: { vertLines: grid, horzLines: grid },
      timeScale: { borderColor: border },
    });
  });

  return chart;
}

/** Calls back once `host` is on the page and has a width, which a chart needs in order to fit its data. */
export function whenSized(host: HTMLElement, callback: () => void): void {
  const observer = new ResizeObserver(() => {
    if (host.clientWidth === 0) return;
    observer.disconnect();
    requestAnimationFrame(callback);
  });
  observer.observe(host);
}

/** A series' data. A point without a value leaves a gap. */
export function pointsOf(
  axis: TimeAxis,
  values: ArrayLike<number | null>,
): ({ time: Time } | { time: Time; value: number })[] {
  return axis.keys.map((time, i) => (Number.isFinite(values[i]) ? { time, value: values[i]! } : { time }));
}

/** The options of a series that shows no price line or last value, and writes numbers with `formatter`. */
export function quietSeries(formatter: (value: number) => string, minMove: number): object {
  return {
    priceLineVisible: false,
    lastValueVisible: false,
    crosshairMarkerVisible: false,
    priceFormat: {
      type: 'custom',
      formatter,
      minMove,
      // The library reaches zero by subtraction, and misses it by a hair.
      tickmarksFormatter: (values: number[]) =>
        trimZeros(values.map((value) => formatter(Math.abs(value) < minMove / 2 ? 0 : value))),
    },
  };
}

/** Drops the decimals that are zero on all of an axis' labels. */
function trimZeros(labels: string[]): string[] {
  const zero = /(?:\.|(?<=\.\d+))0(?=%?$)/;
  const canTrim = labels.some(Boolean) && labels.every((label) => label === '' || zero.test(label));
  return canTrim ? trimZeros(labels.map((label) => label.replace(zero, ''))) : labels;
}
