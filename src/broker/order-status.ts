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

const AFTER_ACCEPTANCE: readonly OrderStatus[] = [
  'Partial',
  'Completed',
  'Canceled',
  'Expired',
  'Margin',
  'Rejected',
];

/** Every legal change of status. An order with none left has ended. */
export const NEXT_STATUSES: Readonly<Record<OrderStatus, readonly OrderStatus[]>> = {
  Created: ['Submitted', 'Accepted', 'Canceled', 'Rejected'],
  Submitted: ['Accepted', 'Canceled', 'Margin', 'Rejected'],
  Accepted: AFTER_ACCEPTANCE,
  Partial: AFTER_ACCEPTANCE,
  Completed: [],
  Canceled: [],
  Expired: [],
  Margin: [],
  Rejected: [],
};
