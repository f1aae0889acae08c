import { BacktestError } from '../base/errors.js';

/** What people mean by an abbreviation, by the zones that use it. */
const MEANT: Record<string, string> = {
  'America/New_York': 'ET EDT',
  'America/Chicago': 'CT CST CDT',
  'America/Denver': 'MT MDT',
  'America/Los_Angeles': 'PT PST PDT',
  'America/Halifax': 'AST',
  'America/Sao_Paulo': 'BRT BET',
  'Europe/London': 'BST',
  'Europe/Berlin': 'CEST',
  'Europe/Athens': 'EEST',
  'Europe/Moscow': 'MSK',
  'Asia/Kolkata': 'IST',
  'Asia/Shanghai': 'CST CTT',
  'Asia/Hong_Kong': 'HKT',
  'Asia/Singapore': 'SGT',
  'Asia/Seoul': 'KST',
  'Australia/Sydney': 'AEST AEDT AET',
};

/** Short names that mean one thing only: the IANA database's own, and Japan's. */
const PLAIN = /^(UTC|UCT|GMT|CET|EET|WET|MET|EST|MST|HST|JST|GB|NZ|PRC|ROC|ROK|Cuba|Eire|Iran|Zulu)$/i;

/** The runtime takes BST for Bangladesh and AST for Alaska, which would move every bar by hours. */
export function refuseAbbreviation(name: string): void {
  if (!/^[a-z]{2,4}$/i.test(name) || PLAIN.test(name)) return;
  const zones = Object.keys(MEANT).filter((zone) => MEANT[zone].split(' ').includes(name.toUpperCase()));
  const choice = zones.length > 0 ? zones : ['America/New_York'];
  throw new BacktestError(
    `The time zone "${name}" is an abbreviation, which can mean several zones. ` +
      `Give its IANA name, such as ${choice.map((zone) => `"${zone}"`).join(' or ')}.`,
  );
}
