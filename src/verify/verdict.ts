import type { Check, CheckName, Verification } from '../report/html/model/verdict.js';
import { finite_or_null } from '../statistics/index.js';
import { type Finding, listed, sentences, skipped } from './words.js';

/** The checks that were done. */
export type Findings = Partial<Record<CheckName, Finding>>;

const NAMES: readonly CheckName[] = [
  'repeat',
  'look-ahead',
  'foresight',
  'fills',
  'luck',
  'selection',
  'record',
  'costs',
];

/** Made-up prices also make a position look foresighted, so `fills` names the cause better. */
const CAUSES: readonly CheckName[] = ['repeat', 'look-ahead', 'fills', 'foresight'];

const UNSEEN =
  'No check sees earlier trials, survivorship in your choice of data, revised data, queues at a limit price, ' +
  'or a market that has changed.';

export function failureIn(findings: Findings): Finding | undefined {
  return CAUSES.map((name) => findings[name]).find((finding) => finding?.status === 'fail');
}

export function verdictOf(findings: Findings, seed: number): Verification {
  const checks = NAMES.map((name): Check => {
    const finding = findings[name] ?? skipped(whyNotDone(name, findings));
    const figures = Object.entries(finding.figures).map(([key, value]) => [
      key,
      typeof value === 'number' ? finite_or_null(value) : value,
    ]);
    return { name, ...finding, figures: Object.fromEntries(figures) as Check['figures'] };
  });
  const [verdict, summary] = judge(findings);
  return { verdict, summary, checks, seed };
}

function judge(findings: Findings): [Verification['verdict'], string] {
  const failure = failureIn(findings);
  if (failure) return ['broken', sentences('Do not trust this result.', failure.message, failure.fix)];
  const { luck, selection, record, costs } = findings;
  if ([selection ?? luck, record].some((finding) => finding?.status !== 'ok')) {
    const gaps = gapsAmong(['luck', 'selection', 'record'], findings);
    return ['unproven', sentences('This could be luck. That does not show that the strategy is bad.', gaps)];
  }
  const gaps = gapsAmong(NAMES, findings);
  if (costs?.status === 'doubt')
    return ['fragile', sentences('More than luck, but small costs or a late fill would take it.', gaps)];
  return ['no fault found', sentences('No fault found.', gaps, UNSEEN)];
}

function gapsAmong(names: readonly CheckName[], findings: Findings): string | false {
  const gaps = names.filter((name) => findings[name]?.status === 'skipped').map((name) => `"${name}"`);
  return gaps.length > 0 && `The ${gaps.length > 1 ? 'checks' : 'check'} ${listed(gaps)} could not run.`;
}

function whyNotDone(name: CheckName, findings: Findings): string {
  if (findings.repeat?.status === 'fail') return 'The run does not repeat.';
  if (failureIn(findings)) return 'The result could not have been traded.';
  return name === 'luck'
    ? 'With ranges of params, selection takes its place.'
    : 'No param was given a range.';
}
