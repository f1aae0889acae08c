/** Where an order is in its life. */
export type OrderStatus =
  | 'Created'
  | 'Submitted'
  | 'Accepted'
  | 'Partial'
  | 'Completed'
  | 'Canceled'
  | 'Expired'
  | 'Margin'
  | 'Rejected';

export const STATUSES: readonly OrderStatus[] = [
  'Created',
  'Submitted',
  'Accepted',
  'Partial',
  'Completed',
  'Canceled',
  'Expired',
  'Margin',
  'Rejected',
];

/** Whether an order can still fill. */
export function isAlive(status: OrderStatus): boolean {
  return status === 'Accepted' || status === 'Submitted' || status === 'Created' || status === 'Partial';
}

/** Whether a change of status is legal. */
export function canBecome(from: OrderStatus, to: OrderStatus): boolean {
  if (from === 'Accepted' || from === 'Partial') return to === 'Partial' || !isAlive(to);
  if (from !== 'Created' && from !== 'Submitted') return false;
  return (
    to === 'Accepted' ||
    to === (from === 'Created' ? 'Submitted' : 'Margin') ||
    to === 'Canceled' ||
    to === 'Rejected'
  );
}
