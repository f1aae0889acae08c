/** Goes long above 0 and short below 0. */
export const SIGNAL_LONGSHORT = 'SIGNAL_LONGSHORT';
/** Goes long above 0, and leaves below 0 unless there is a `SIGNAL_LONGEXIT`. */
export const SIGNAL_LONG = 'SIGNAL_LONG';
/** `SIGNAL_LONG` with the signs the other way round. */
export const SIGNAL_LONG_INV = 'SIGNAL_LONG_INV';
/** Goes long on anything but 0, and leaves on the same unless there is a `SIGNAL_LONGEXIT`. */
export const SIGNAL_LONG_ANY = 'SIGNAL_LONG_ANY';
/** Goes short below 0, and leaves above 0 unless there is a `SIGNAL_SHORTEXIT`. */
export const SIGNAL_SHORT = 'SIGNAL_SHORT';
/** `SIGNAL_SHORT` with the signs the other way round. */
export const SIGNAL_SHORT_INV = 'SIGNAL_SHORT_INV';
/** Goes short on anything but 0, and leaves on the same unless there is a `SIGNAL_SHORTEXIT`. */
export const SIGNAL_SHORT_ANY = 'SIGNAL_SHORT_ANY';
/** Leaves a long position below 0. */
export const SIGNAL_LONGEXIT = 'SIGNAL_LONGEXIT';
/** Leaves a long position above 0. */
export const SIGNAL_LONGEXIT_INV = 'SIGNAL_LONGEXIT_INV';
/** Leaves a long position on anything but 0. */
export const SIGNAL_LONGEXIT_ANY = 'SIGNAL_LONGEXIT_ANY';
/** Leaves a short position above 0. */
export const SIGNAL_SHORTEXIT = 'SIGNAL_SHORTEXIT';
/** Leaves a short position below 0. */
export const SIGNAL_SHORTEXIT_INV = 'SIGNAL_SHORTEXIT_INV';
/** Leaves a short position on anything but 0. */
export const SIGNAL_SHORTEXIT_ANY = 'SIGNAL_SHORTEXIT_ANY';

const FAMILIES = [SIGNAL_LONG, SIGNAL_SHORT, SIGNAL_LONGEXIT, SIGNAL_SHORTEXIT] as const;

/** A kind of signal that comes in a plain, an inverted and an any-sign form. */
export type SignalFamily = (typeof FAMILIES)[number];

/** What a signal's sign means. */
export type SignalKind = typeof SIGNAL_LONGSHORT | `${SignalFamily}${'' | '_INV' | '_ANY'}`;

export const SIGNAL_KINDS: readonly SignalKind[] = [
  SIGNAL_LONGSHORT,
  ...FAMILIES.flatMap((family) => [family, `${family}_INV`, `${family}_ANY`] as const),
];
