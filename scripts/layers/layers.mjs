/** From the top down. A layer may import those below it, and neither one above nor one beside it. */
export const LAYERS = [
  ['scripts', 'bench'],
  ['app', 'server'],
  ['components/dashboard', 'components/customer', 'components/public'],
  ['components/shared'],
  ['components/ui'],
  ['lib/app'],
  ['lib/sales'],
  ['lib/data'],
  ['lib/compat'],
  ['lib/delivery'],
  ['lib/runtime'],
  ['lib/licensing'],
  ['lib/vendor'],
  ['lib/api'],
  ['lib/platform'],
  ['sdk/src'],
];
