/** ASCII codes. An enum is inlined by the bundler, where a constant would be looked up on every byte. */
export const enum Byte {
  LF = 10,
  CR = 13,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Dollar = 36,
  Plus = 43,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Colon = 58,
  T = 84,
  Z = 90,
}

/** What a scan returns, in place of a position, for a spelling that it leaves to the general parsers. */
export const enum Scan {
  Declined = -1,
}
